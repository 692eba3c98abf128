"use client";

import { useMemo } from "react";
import { useDrafts, useListedZones } from "@/components/catalog/use-zones";
import { sortByName } from "@/components/catalog/zone-search";
import type { OutlinedZone } from "@/lib/geographies/zone";

/** One record for each zone, drafts first. Null until they have come. */
export function useListed(): { zones: OutlinedZone[] | null; error: unknown } {
  const published = useListedZones();
  const drafts = useDrafts();
  const publishedZones = published.data?.zones;
  const zones = useMemo(() => {
    if (!publishedZones || !drafts.data) return null;
    // The two lists arrive apart, so a zone that was just published can be in both.
    const publishedIds = new Set(publishedZones.map(({ id }) => id));
    const unpublished = sortByName(drafts.data.zones.filter(({ id }) => !publishedIds.has(id)));
    return [...unpublished.sort((one, other) => other.updatedAt - one.updatedAt), ...sortByName(publishedZones)];
  }, [publishedZones, drafts.data]);
  return { zones, error: published.error ?? drafts.error };
}
