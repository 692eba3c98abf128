"use client";

import { Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { effectLegend } from "@/components/catalog/effects";
import { ZoneMap } from "@/components/map/zone-map";
import type { MapOfDate } from "@/components/public/use-map-of-date";
import { useShownZones } from "@/components/public/use-shown-zones";
import { useAgency } from "@/components/ui/agency";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { formatDateTime } from "@/components/ui/formats";
import type { PlacedEvent } from "@/lib/changes/read-calendar";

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
  const { key: jurisdiction } = useChosenJurisdiction();
  const { mapZones, areas } = useShownZones(data, { words: "", type: "", jurisdiction });
  return (
    <ZoneMap
      label="Map of the rules on the chosen day"
      zones={mapZones}
      areas={areas}
      legend={effectLegend([...areas, ...mapZones.filter(({ isUnlined }) => !isUnlined)])}
      fit={chosen?.bounds ?? "city"}
      fitKey={jurisdiction}
      viewInUrl
    >
      <Paper withBorder px="sm" py={6} fz="xs" fw={540} role="status">
        {isLoading ? "Loading the rules" : "Public rules"} {at === null ? "now" : `on ${formatDateTime(at, timeZone)}`}
      </Paper>
    </ZoneMap>
  );
}
