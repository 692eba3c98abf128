import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import type { JurisdictionFilter } from "@/lib/lifecycle/jurisdiction-parameter";
import { lastUpdatedOf, ledgerTimes, moveTimes } from "./change-times";
import { holdsZone } from "./jurisdiction-filter";
import type { Moment } from "./types";

export interface Selection {
  zones: Zone[];
  lastUpdated: number;
  changeTimes: number[];
  expiresAt?: number;
}

/** The published zones that a list holds. A jurisdiction's are its own and its boundary. */
export async function selectZones(
  moment: Moment,
  now: number,
  { activeOnly, jurisdiction }: { activeOnly: boolean; jurisdiction: JurisdictionFilter | undefined },
): Promise<Selection> {
  const zones = [...(await currentZoneCatalog(moment.app)).values()].filter((zone) => holdsZone(jurisdiction, zone));
  const writeTimes = await (jurisdiction
    ? jurisdictionTimes(moment, jurisdiction, zones)
    : ledgerTimes(moment, { kind: "geography" }));
  const lastUpdated = await lastUpdatedOf(moment, writeTimes);
  if (!activeOnly) return { zones, lastUpdated, changeTimes: writeTimes };

  // A zone that has a successor stays until that takes over: policies still name it.
  const ends = zones.flatMap((zone) => zone.endsAt ?? []);
  return {
    zones: zones.filter((zone) => (zone.endsAt ?? Infinity) > now),
    lastUpdated,
    changeTimes: [...writeTimes, ...ends.filter((date) => date <= now)],
    expiresAt: ends.reduce((next, date) => (date > now ? Math.min(next, date) : next), Infinity),
  };
}

async function jurisdictionTimes({ app, head }: Moment, filter: JurisdictionFilter, zones: Zone[]): Promise<number[]> {
  const ids = new Set([...filter.ids, ...zones.flatMap((zone) => [zone.id, ...zone.successorIds])]);
  const entries = await app.db.read.ledgerEntry.findMany({
    where: { kind: { in: ["geography", "jurisdiction"] }, sequence: { lte: head.ledgerSequence } },
    select: { at: true, subjectId: true },
  });
  return [
    ...entries.filter((entry) => ids.has(entry.subjectId ?? "")).map(({ at }) => at),
    ...(await moveTimes({ app, head }, filter.key)),
  ];
}
