"use client";

import { useMemo } from "react";
import { useDrafts, useListedZones } from "@/components/catalog/use-zones";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { sortByName } from "../zone-search";

/** One record for each zone, drafts first. Null until they have come. */
export function useListed(): { zones: OutlinedZone[] | null; error: unknown } {
  const [published, drafts] = [useListedZones(), useDrafts()];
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
