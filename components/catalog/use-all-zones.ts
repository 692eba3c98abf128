"use client";

import { useMemo } from "react";
import type { OutlinedZone, Zone } from "@/lib/geographies/zone";
import type { ListedSet } from "@/lib/policies/read-sets";
import { useDrafts, usePublishedZones, useSets } from "./use-zones";
import { sortByName } from "./zone-search";

export interface AllZones {
  zones: OutlinedZone[];
  byId: Map<string, OutlinedZone>;
  /** By id, each with one record for each of its present zones. */
  sets: Map<string, ListedSet>;
  loaded: boolean;
  error: unknown;
}

export function isUsable(zone: Zone): boolean {
  return !zone.folded && zone.status !== "retired" && zone.status !== "superseded";
}

/** Every zone, published or draft, and every set that a policy could name, by name. */
export function useAllZones(): AllZones {
  const published = usePublishedZones();
  const drafts = useDrafts();
  const listed = useSets();
  const settled = published.data?.zones;
  const unsettled = drafts.data?.zones;
  const named = listed.data?.sets;
  const found = useMemo(() => {
    // Just after a publication a zone can be in both lists; the published one wins.
    const byId = new Map([...(unsettled ?? []), ...(settled ?? [])].map((zone) => [zone.id, zone]));
    return { byId, zones: sortByName([...byId.values()]) };
  }, [settled, unsettled]);
  const sets = useMemo(() => {
    const isPresent = (zone?: Zone): boolean =>
      zone !== undefined && isUsable(zone) && (zone.stage === "published" || zone.prevIds.length === 0);
    return new Map(
      named?.map((set) => [set.id, { ...set, zoneIds: set.zoneIds.filter((id) => isPresent(found.byId.get(id))) }]),
    );
  }, [named, found]);
  return {
    ...found,
    sets,
    loaded: Boolean(settled && unsettled && named),
    error: published.error ?? drafts.error ?? listed.error,
  };
}
