"use client";

import { useMemo } from "react";
import { useDrafts, usePublishedZones } from "@/components/catalog/use-zones";
import { sortByName } from "@/components/zones/zone-search";
import type { OutlinedZone } from "@/lib/geographies/zone";

export interface AllZones {
  zones: OutlinedZone[];
  byId: Map<string, OutlinedZone>;
  loaded: boolean;
  error: unknown;
}

/** Every zone that a policy could name, published or draft, by name. */
export function useAllZones(): AllZones {
  const [published, drafts] = [usePublishedZones(), useDrafts()];
  const [settled, unsettled] = [published.data?.zones, drafts.data?.zones];
  const found = useMemo(() => {
    // Just after a publication a zone can be in both lists; the published one wins.
    const byId = new Map([...(unsettled ?? []), ...(settled ?? [])].map((zone) => [zone.id, zone]));
    return { byId, zones: sortByName([...byId.values()]), loaded: Boolean(settled && unsettled) };
  }, [settled, unsettled]);
  return { ...found, error: published.error ?? drafts.error };
}
