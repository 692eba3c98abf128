"use client";

import { MultiSelect } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { STATUSES } from "@/components/ui/status";
import type { Zone } from "@/lib/geographies/zone";

interface ZoneFieldProps {
  label: string;
  description?: ReactNode;
  placeholder?: string;
  zones: Zone[];
  value: string[];
  onChange: (ids: string[]) => void;
  /** Makes this the field that clicks on the map fill. */
  onFocus?: () => void;
  error?: string;
}

export function isUsable(zone: Zone): boolean {
  return !zone.folded && zone.status !== "retired" && zone.status !== "superseded";
}

export function zoneChoice({ id, name, status }: Zone): { value: string; label: string } {
  return { value: id, label: status === "live" ? name : `${name} (${STATUSES[status].label.toLowerCase()})` };
}

export function ZoneField({ zones, value, placeholder = "Search zones", ...field }: ZoneFieldProps): ReactNode {
  const choices = useMemo(() => {
    const known = zones.filter((zone) => isUsable(zone) || value.includes(zone.id)).map(zoneChoice);
    const unknown = value.filter((id) => !known.some((choice) => choice.value === id));
    return [...known, ...unknown.map((id) => ({ value: id, label: `Unknown zone ${id.slice(0, 8)}` }))];
  }, [zones, value]);
  return (
    <MultiSelect
      {...field}
      value={value}
      data={choices}
      placeholder={value.length ? "Add another" : placeholder}
      searchable
      hidePickedOptions
      limit={100}
      nothingFoundMessage="No other zone has that name"
    />
  );
}
