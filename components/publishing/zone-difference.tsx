"use client";

import { Group, Paper, SimpleGrid, Text } from "@mantine/core";
import type { ReactNode } from "react";
import useSWR from "swr";
import type { LegendItem, MapZone } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { formatArea } from "@/components/ui/formats";
import { Swatch } from "@/components/ui/swatch";
import type { Preview } from "@/lib/changes/preview";
import type { Comparison } from "@/lib/geometry/compare";
import { idsOf } from "@/lib/group-by";

const GROUNDS: (LegendItem & { key: keyof Comparison; sign: string })[] = [
  { key: "gained", sign: "+", label: "Gained", style: { color: "#16a34a", weight: 2, fillOpacity: 0.4 } },
  { key: "lost", sign: "−", label: "Lost", style: { color: "#d92d20", dash: [4, 4], weight: 2, fillOpacity: 0.25 } },
  { key: "kept", sign: "", label: "Kept", style: { color: "#5f6778", weight: 1, fillOpacity: 0.14 } },
];

export const DIFFERENCE_LEGEND: LegendItem[] = GROUNDS;

/** Rounding leaves specks along borders that did not move. */
const LEAST_SQUARE_METRES = 0.5;

/** The ground gained, lost and kept, to draw on one map. */
export function differenceZones(comparison: Comparison): MapZone[] {
  return GROUNDS.filter(({ key }) => comparison[key].area >= LEAST_SQUARE_METRES).map(({ key, style }) => ({
    id: key,
    name: "",
    geometry: comparison[key].geometry,
    style,
    isUnmarked: true,
  }));
}

/** The ground that a preview's new versions gain and lose. The figures and the map share one request. */
export function useZoneDifference(preview: Preview | undefined): Comparison | undefined {
  const successors = preview?.zones.filter(({ prevIds }) => prevIds.length > 0) ?? [];
  const isSound = successors.every(({ findings }) => findings.every(({ severity }) => severity !== "error"));
  const key = successors.length > 0 && isSound && `difference ${successors.map(({ id, revision }) => [id, revision])}`;
  const body = { before: idsOf(preview?.predecessors ?? []), after: idsOf(successors) };
  const settled = { compare: Object.is, revalidateOnFocus: false, revalidateIfStale: false, shouldRetryOnError: false };
  return useSWR(key || null, () => api<Comparison>("/api/geographies/compare", { body }), settled).data;
}

export function DifferenceFigures({ comparison }: { comparison: Comparison }): ReactNode {
  const { units } = useAgency();
  return (
    <SimpleGrid cols={3} spacing={6}>
      {GROUNDS.map(({ key, label, sign, style }) => (
        <Paper key={key} withBorder px={9} py={7} role="group" aria-label={label}>
          <Group gap={6} fz="xs" c="dimmed">
            <Swatch style={style} />
            {label}
          </Group>
          <Text fw={600} size="sm" mt={2}>
            {comparison[key].area < LEAST_SQUARE_METRES ? "None" : sign + formatArea(comparison[key].area, units)}
          </Text>
        </Paper>
      ))}
    </SimpleGrid>
  );
}
