"use client";

import { NativeSelect } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { useWords } from "@/components/ui/words";
import type { Zone } from "@/lib/geographies/zone";
import { nameOfKey } from "./jurisdiction-words";
import { useJurisdictions } from "./use-jurisdictions";

/** A jurisdiction's own zones and its boundary, as in the feeds. An empty key keeps them all. */
export function useZonesOfJurisdiction<Item extends Zone>(zones: Item[], key: string): Item[] {
  const boundaryId = useJurisdictions().find(({ agency_key }) => agency_key === key)?.geography_id;
  return useMemo(
    () => (key ? zones.filter((zone) => zone.jurisdictionKey === key || zone.id === boundaryId) : zones),
    [zones, key, boundaryId],
  );
}

/** Shows nothing for an agency that has no jurisdictions. */
export function JurisdictionFilter({ value, onChange }: { value: string; onChange: (key: string) => void }): ReactNode {
  const { t } = useWords();
  const jurisdictions = useJurisdictions();
  const keys = [...new Set([...jurisdictions.map(({ agency_key }) => agency_key), value])].filter(Boolean);
  if (keys.length === 0) return null;
  const choices = keys
    .map((key) => ({ value: key, label: nameOfKey(jurisdictions, key) }))
    .sort((a, b) => a.label.localeCompare(b.label, "en"));
  return (
    <NativeSelect
      aria-label={t("search.jurisdiction")}
      data={[{ value: "", label: t("search.allJurisdictions") }, ...choices]}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
