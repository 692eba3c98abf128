import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { type Adoptee, adoptGeographies } from "@/lib/adapters/adopt-zones";
import type { App } from "@/lib/app";
import { prepareDraft } from "@/lib/geographies/draft-input";
import type { LngLat } from "@/lib/geometry/types";
import { type SampleKey, sampleZone } from "./zones";

/** Midnight on the agency's clock, this many days from today. */
export type Day = (offset: number) => number;

/** The days, from today, on which the sample city's past turns. */
export const DAYS = { founded: -240, campus: -150, marketOpens: -100, marketCloses: -91, bays: -60, oldTownGrows: -21 };
/** From publishing to taking effect. */
export const NOTICE_DAYS = 7;

const PAST = {
  boundary: { from: DAYS.founded },
  oldTown: { from: DAYS.founded },
  park: { from: DAYS.founded },
  station: { from: DAYS.founded },
  southside: { from: DAYS.founded },
  campus: { from: DAYS.campus },
  market: { from: DAYS.marketOpens, until: DAYS.marketCloses },
  stadium: { from: DAYS.founded },
  district: { from: DAYS.bays },
  largerOldTown: { from: DAYS.oldTownGrows, replaces: "oldTown" },
} satisfies Partial<Record<SampleKey, object>>;

export type PastZoneIds = Record<keyof typeof PAST, string>;

/** Adopted, as a city's feed from another system is: the ledger says so, and holds today's date. */
export async function adoptPastZones(app: App, admin: Actor, center: LngLat, day: Day): Promise<PastZoneIds> {
  const keys = Object.keys(PAST) as (keyof PastZoneIds)[];
  const ids = Object.fromEntries(keys.map((key) => [key, randomUUID() as string])) as PastZoneIds;
  const adoptees: Adoptee[] = [];
  for (const key of keys) {
    const { from, until, replaces } = PAST[key] as { from: number; until?: number; replaces?: keyof PastZoneIds };
    const draft = await prepareDraft({
      ...sampleZone(key, center),
      geography_id: ids[key],
      effective_date: day(from),
      retire_date: until && day(until),
      prev_geographies: replaces && [ids[replaces]],
    });
    adoptees.push({ ...draft, publishedDate: day(from - NOTICE_DAYS), findings: [] });
  }
  await adoptGeographies(app, admin, adoptees);
  return ids;
}
