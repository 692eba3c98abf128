"use client";

import { Paper } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { effectLegend } from "@/components/catalog/effects";
import { preloadMap, ZoneMap } from "@/components/map/zone-map";
import { useVisit, useWords } from "@/components/ui/words";
import { WhereIAm } from "./find-spot";
import type { PublicMapState } from "./use-public-map";

preloadMap();

/** The map of the public page and of the embed. */
export function RuleMap({ state }: { state: PublicMapState }): ReactNode {
  const { data, isLoading, spot, view, nearest, hover } = state;
  const { mapZones, areas } = state.shown;
  const words = useWords();
  const { isEmbedded } = useVisit();
  const legend = useMemo(
    () => effectLegend([...areas, ...mapZones.filter(({ isUnlined }) => !isUnlined)], words),
    [areas, mapZones, words],
  );
  return (
    <ZoneMap
      label={words.t("home.mapLabel")}
      zones={mapZones}
      areas={areas}
      legend={legend}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={data?.hasZones ? (click) => spot.set(click.place) : undefined}
      markers={spot.value ? [{ id: "spot", place: spot.value }] : []}
      selectedIds={nearest.map(({ zone }) => zone.id)}
      keepInView={spot.value}
      fit={view.fit}
      fitKey={view.key}
      viewInUrl
      isPrintable={!isEmbedded}
    >
      {isEmbedded && data?.hasZones && <WhereIAm variant="default" onFound={state.goTo} />}
      {isLoading && (data || isEmbedded) && (
        <Paper withBorder px="sm" py={6} fz="sm" role="status">
          {words.t("common.loading")}
        </Paper>
      )}
    </ZoneMap>
  );
}
