import { Group, Switch, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useStreetLayers } from "@/components/catalog/use-street-layers";
import { formatNumber } from "@/components/ui/formats";
import { NoStreets } from "../streets/no-streets";
import type { Drawing } from "../use-drawing";

const STREET_GAPS = {
  loading: undefined,
  "zoom-in": "Zoom in to see them and snap to them.",
  failed: "They could not be loaded. Move the map to try again.",
};

interface LayerSwitchProps {
  label: string;
  description?: string | null;
  count: number;
  shown: boolean;
  onChange: (shown: boolean) => void;
}

function LayerSwitch({ label, description, count, shown, onChange }: LayerSwitchProps): ReactNode {
  return (
    <Group justify="space-between" wrap="nowrap">
      <Switch
        label={label}
        description={description}
        miw={0}
        checked={shown}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <Text size="xs" c="dimmed">
        {formatNumber(count)}
      </Text>
    </Group>
  );
}

/** What else the map shows, to draw against and snap to. */
export function LayersList({ drawing: { references, streets } }: { drawing: Drawing }): ReactNode {
  const streetLayers = useStreetLayers().data?.layers;
  const streetCount = streetLayers?.reduce((sum, layer) => sum + layer.streetCount, 0);
  return (
    <>
      {references.layers.length === 0 && (
        <Text size="sm" c="dimmed">
          Published zones will show here, to draw against and snap to.
        </Text>
      )}
      {references.layers.map(({ type, label, zones, shown }) => (
        <LayerSwitch
          key={type}
          label={label}
          count={zones.length}
          shown={shown}
          onChange={(isShown) => references.showLayer(type, isShown)}
        />
      ))}
      {streetCount ? (
        <LayerSwitch
          label="Streets"
          description={streets.gap && STREET_GAPS[streets.gap]}
          count={streetCount}
          shown={streets.shown}
          onChange={streets.show}
        />
      ) : (
        streetLayers && <NoStreets />
      )}
    </>
  );
}
