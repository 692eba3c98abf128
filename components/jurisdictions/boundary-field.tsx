"use client";

import { Select, type SelectProps } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatArea } from "@/components/ui/formats";
import { STATUSES } from "@/components/ui/status";
import type { Zone } from "@/lib/geographies/zone";

/** The published zones that could be a boundary, largest first, with the one that is already. */
export function boundaryChoices<Choice extends Zone>(zones: Iterable<Choice>, heldId?: string | null): Choice[] {
  return [...zones]
    .filter(({ id, status, area }) => id === heldId || (area > 0 && (status === "live" || status === "scheduled")))
    .sort((a, b) => b.area - a.area);
}

export function BoundaryField({ zones, ...select }: Omit<SelectProps, "data"> & { zones: Zone[] }): ReactNode {
  const { units } = useAgency();
  const data = useMemo(
    () =>
      zones.map(({ id, name, area, status }) => ({
        value: id,
        label: `${name} · ${formatArea(area, units)}${status === "live" ? "" : ` · ${STATUSES[status].label}`}`,
      })),
    [zones, units],
  );
  return (
    <Select
      label="Boundary"
      data={data}
      searchable
      clearable
      limit={50}
      nothingFoundMessage={
        zones.length > 0 ? "No published zone has that name" : "Publish the boundary as a zone first"
      }
      clearButtonProps={{ "aria-label": "Clear the boundary" }}
      {...select}
    />
  );
}
