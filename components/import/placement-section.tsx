"use client";

import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { IconHelpCircle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { PanelSection } from "@/components/ui/map-page";
import { isDegrees } from "@/lib/formats/positions";
import { groupBy } from "@/lib/group-by";
import type { PreviewLayer } from "@/lib/imports/preview-job";
import type { ReadProps } from "./selection";
import { SystemPicker } from "./system-picker";

/** Layers that were placed alike, or that raise the same kind of question. */
function alike(layers: PreviewLayer[]): PreviewLayer[][] {
  const keyOf = (layer: PreviewLayer): string | undefined =>
    layer.question?.about === "columns" ? undefined : (layer.question?.about ?? layer.system);
  return [...groupBy(layers.filter(keyOf), keyOf).values()];
}

function Placement({ layers, read, onRead, named }: ReadProps & { named: boolean }): ReactNode {
  const [{ question, sample, system, name }] = layers as [PreviewLayer];
  const [open, setOpen] = useState(question?.about === "crs");
  const [picked, setPicked] = useState(read.layerCrs?.[name]);
  function choose(code: string): void {
    setOpen(true);
    setPicked(code);
    onRead({ layerCrs: { ...read.layerCrs, ...Object.fromEntries(layers.map((layer) => [layer.name, code])) } });
  }
  return (
    <Stack gap="xs">
      {named && (
        <Text size="xs" c="dimmed" lineClamp={2}>
          {layers.map((layer) => layer.name).join(", ")}
        </Text>
      )}
      {question ? (
        <Alert
          color="yellow"
          icon={<IconHelpCircle size={18} />}
          title={question.about === "crs" ? "Which coordinate system is this?" : "Is latitude first in this file?"}
        >
          <Text size="sm">{question.message}</Text>
          {question.about === "axes" && (
            <Group gap="xs" mt="xs">
              <Button size="xs" onClick={() => onRead({ swapAxes: true })}>
                Swap them
              </Button>
              <Button size="xs" variant="default" onClick={() => onRead({ swapAxes: false })}>
                Keep them as they are
              </Button>
            </Group>
          )}
        </Alert>
      ) : (
        <Group justify="space-between" wrap="nowrap" gap="xs">
          <Text size="sm">{system}</Text>
          <Button size="compact-sm" variant="subtle" flex="none" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? "Done" : "Change"}
          </Button>
        </Group>
      )}
      {(open || question?.about === "crs") && sample && (
        <SystemPicker sample={sample} value={picked} onChange={choose} />
      )}
      {(open || read.swapAxes) && (
        <Checkbox
          label={sample && isDegrees(sample) ? "Swap latitude and longitude" : "Swap x and y"}
          checked={Boolean(read.swapAxes)}
          onChange={(event) => onRead({ swapAxes: event.currentTarget.checked })}
        />
      )}
    </Stack>
  );
}

export function PlacementSection({ layers, read, onRead }: ReadProps): ReactNode {
  const groups = alike(layers);
  if (groups.length === 0) return null;
  return (
    <PanelSection title="Coordinate system">
      {groups.map((group) => (
        <Placement key={group[0]?.name} layers={group} read={read} onRead={onRead} named={groups.length > 1} />
      ))}
    </PanelSection>
  );
}
