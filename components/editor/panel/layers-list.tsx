import { Group, Switch, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatNumber } from "@/components/ui/formats";
import type { References } from "../places/use-references";

export function LayersList({ references: { layers, showLayer } }: { references: References }): ReactNode {
  if (layers.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        Published zones will show here, to draw against and snap to.
      </Text>
    );
  }
  return layers.map(({ type, label, zones, shown }) => (
    <Group key={type} justify="space-between" wrap="nowrap">
      <Switch
        label={label}
        miw={0}
        checked={shown}
        onChange={(event) => showLayer(type, event.currentTarget.checked)}
      />
      <Text size="xs" c="dimmed">
        {formatNumber(zones.length)}
      </Text>
    </Group>
  ));
}
