"use client";

import useSWR, { type SWRResponse } from "swr";
import { type ApiError, request } from "@/components/ui/api";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { OutcomeMap } from "@/lib/rules/outcome-map";
import type { Membership, SetsOnMap } from "@/lib/sets/on-map";
import { dateQuery, ruleMapPath } from "./address";

export const REFRESH_MILLISECONDS = 60_000;

export type ZoneOnMap = OutlinedZone & Membership;

/** All that the public map shows of one date. */
export interface MapOfDate {
  /** Equal while nothing has changed, so that the map is not drawn again. */
  tag: string;
  zones: ZoneOnMap[];
  sets: SetsOnMap["sets"];
  /** Whether any zone was ever published. */
  hasZones: boolean;
  /** Whether there is any public policy to colour the map by. */
  hasPolicies: boolean;
  /** Null where no policy is in force. */
  map: OutcomeMap | null;
  /** The zones can be shown even when the rules cannot. */
  rulesError?: ApiError;
}

async function readFeed<Body>(path: string): Promise<Body & { tag: string }> {
  const { headers, text } = await request(path);
  return { ...JSON.parse(text), tag: headers.get("etag") ?? text };
}

async function readMap([date, rulesPath]: [string, string]): Promise<MapOfDate> {
  const [zones, rules] = await Promise.all([
    readFeed<Pick<MapOfDate, "zones" | "sets" | "hasZones">>(`/map/zones.json?at=${date}`),
    readFeed<Pick<MapOfDate, "map" | "hasPolicies">>(rulesPath).catch((rulesError: ApiError) => ({
      tag: "failed",
      map: null,
      hasPolicies: false,
      rulesError,
    })),
  ]);
  return { ...zones, ...rules, tag: zones.tag + rules.tag };
}

/**
 * The zones and the rule map of a date, or of now for null. With a jurisdiction's key, the rule map is of its ground
 * alone. The last ones stay until the new ones come.
 */
export function useMapOfDate(at: number | null, jurisdiction = ""): SWRResponse<MapOfDate, ApiError> {
  return useSWR([dateQuery(at), ruleMapPath(at, jurisdiction)], readMap, {
    // SWR's own comparison would walk every coordinate.
    compare: (one?: MapOfDate, other?: MapOfDate) => one?.tag === other?.tag,
    dedupingInterval: 0,
    keepPreviousData: true,
    refreshInterval: REFRESH_MILLISECONDS,
  });
}
