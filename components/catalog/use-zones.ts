"use client";

import { useMemo } from "react";
import useSWR, { mutate, type SWRResponse } from "swr";
import { type ApiError, request } from "@/components/ui/api";
import { useApi } from "@/components/ui/use-api";
import { presentTime } from "@/lib/clock";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { ListedSet } from "@/lib/policies/read-sets";
import type { ZoneRuling } from "@/lib/policies/rules-by-zone";

const PUBLISHED = "/map/zones.json";
const LISTED = `${PUBLISHED}?listed`;
const DRAFTS = "/api/geographies";
const SETS = "/api/sets";
const RULINGS = "/api/rules/by-zone";
const REFRESH_MILLISECONDS = 60_000;

export interface PublishedZones {
  zones: OutlinedZone[];
  /** The server's clock when they were read. A visitor's own may be wrong. */
  now: number;
}

const lastRead = new Map<string, { tag: string | null; zones: OutlinedZone[] }>();

/** Gives the very same array while nothing has changed, so that no map is drawn again. */
async function readPublished(address: string): Promise<PublishedZones> {
  const { headers, text } = await request(address);
  const tag = headers.get("etag");
  let latest = lastRead.get(address);
  if (!latest || !tag || tag !== latest.tag) latest = { tag, zones: JSON.parse(text).zones };
  lastRead.set(address, latest);
  // The header is cut to whole seconds, which would hide what was published a moment ago.
  const now = (Date.parse(headers.get("date") ?? "") || Date.now()) + 999;
  return { zones: latest.zones, now: presentTime(now, latest.zones.at(-1)?.publishedDate ?? 0) };
}

// SWR's own comparison would walk every coordinate.
const KEPT_FRESH = { compare: Object.is, dedupingInterval: 0, refreshInterval: REFRESH_MILLISECONDS };

/** Every published zone, of any date, with its outline. */
export function usePublishedZones(): SWRResponse<PublishedZones, ApiError> {
  return useSWR(PUBLISHED, readPublished, KEPT_FRESH);
}

/** The same with one record for each zone, and none of its other versions. */
export function useListedZones(): SWRResponse<PublishedZones, ApiError> {
  return useSWR(LISTED, readPublished, KEPT_FRESH);
}

const sameDrafts = (a?: { zones: OutlinedZone[] }, b?: { zones: OutlinedZone[] }): boolean =>
  a?.zones.length === b?.zones.length &&
  (a?.zones ?? []).every(
    ({ id, updatedAt }, index) => id === b?.zones[index]?.id && updatedAt === b.zones[index]?.updatedAt,
  );

export function useDrafts(): SWRResponse<{ zones: OutlinedZone[] }, ApiError> {
  return useApi(DRAFTS, { compare: sameDrafts });
}

export function useSets(): SWRResponse<{ sets: ListedSet[] }, ApiError> {
  return useApi(SETS);
}

/** By zone, the published rules that name it. Undefined until they have come. */
export function useRulings(isWanted = true): {
  rulings: Map<string, ZoneRuling> | undefined;
  error: ApiError | undefined;
} {
  const { data, error } = useApi<{ rulings: ZoneRuling[] }>(isWanted ? RULINGS : null, {
    refreshInterval: REFRESH_MILLISECONDS,
  });
  const rulings = useMemo(
    () => data && new Map(data.rulings.flatMap((ruling) => ruling.zoneIds.map((id) => [id, ruling]))),
    [data],
  );
  return { rulings, error };
}

/** Call after a write, to bring every list and map on the screen up to date. */
export async function refreshZones(): Promise<void> {
  await Promise.all([mutate(PUBLISHED), mutate(LISTED), mutate(DRAFTS), mutate(SETS), mutate(RULINGS)]);
}
