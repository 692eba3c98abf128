"use client";

import { Select } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { api } from "@/components/ui/api";
import { useAction } from "@/components/ui/use-api";
import type { ZoneDetails } from "@/lib/geographies/read";
import type { Shape } from "@/lib/geometry/types";
import { zoneChoice } from "../form/zone-field";
import { isUsable, useAllZones } from "../use-all-zones";

/** Copies a zone's outline, so that the closure can grow or end while the zone stays as it is. */
export function OutlinePicker({ isMarked, onPick }: { isMarked: boolean; onPick: (shape: Shape) => void }): ReactNode {
  const { zones, loaded } = useAllZones();
  const action = useAction();
  const choices = useMemo(() => zones.filter((zone) => isUsable(zone) && zone.area > 0).map(zoneChoice), [zones]);
  return (
    <Select
      label="Area"
      placeholder={isMarked ? "As marked on the map" : "Draw it on the map, or copy a zone's outline"}
      data={choices}
      value={null}
      searchable
      limit={100}
      nothingFoundMessage={loaded ? "No zone has that name" : "Loading the zones…"}
      error={action.error?.message}
      onChange={(id) => id && action.run(async () => onPick((await api<ZoneDetails>(`/api/geographies/${id}`)).shape))}
    />
  );
}
