import { MultiSelect, type MultiSelectProps } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";

/** Picks zones by name. The type tells apart those that share one. */
export function ZoneSelect({ zones, ...select }: { zones: Zone[] } & Omit<MultiSelectProps, "data">): ReactNode {
  const data = useMemo(
    () =>
      zones.map(({ id, name, type }) => ({ value: id, label: type ? `${name} · ${geographyTypeLabel(type)}` : name })),
    [zones],
  );
  return (
    <MultiSelect
      data={data}
      searchable
      hidePickedOptions
      limit={50}
      nothingFoundMessage="No live zone has that name."
      {...select}
    />
  );
}
