"use client";

import { Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { ZoneMap } from "@/components/map/zone-map";
import { effectLegend } from "@/components/policies/effects";
import type { MapOfDate } from "@/components/public/use-map-of-date";
import { useShownZones } from "@/components/public/use-shown-zones";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import type { PlacedEvent } from "@/lib/changes/read-calendar";

const NO_FILTERS = { words: "", type: "", jurisdiction: "" };

interface DayMapProps {
  /** Null is now. */
  at: number | null;
  data: MapOfDate | undefined;
  /** `data` is then still that of another moment. */
  isLoading: boolean;
  chosen: PlacedEvent | undefined;
}

/** The public rule map of a moment. */
export function DayMap({ at, data, isLoading, chosen }: DayMapProps): ReactNode {
  const { timeZone } = useAgency();
  const { mapZones, areas } = useShownZones(data, NO_FILTERS);
  return (
    <ZoneMap
      label="Map of the rules on the chosen day"
      zones={mapZones}
      areas={areas}
      legend={effectLegend([...areas, ...mapZones.filter(({ isUnlined }) => !isUnlined)])}
      fit={chosen?.bounds ?? "city"}
      viewInUrl
    >
      <Paper withBorder px="sm" py={6} fz="sm" fw={540} role="status">
        {isLoading ? "Loading the rules" : "Public rules"} {at === null ? "now" : `on ${formatDateTime(at, timeZone)}`}
      </Paper>
    </ZoneMap>
  );
}
