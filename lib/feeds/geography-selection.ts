import type { App } from "@/lib/app";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import type { Zone } from "@/lib/geographies/zone";
import { holdsZone, type JurisdictionFilter, moveTimes } from "./jurisdiction-filter";
import { latestOf, ledgerTimes } from "./ledger-times";

export interface Selection {
  zones: Zone[];
  lastUpdated: number;
  changeTimes: number[];
  expiresAt?: number;
}

/** The published zones that a list holds. A jurisdiction's are its own and its boundary. */
export async function selectZones(
  app: App,
  now: number,
  { activeOnly, jurisdiction }: { activeOnly: boolean; jurisdiction: JurisdictionFilter | undefined },
): Promise<Selection> {
  // Times first: if a write lands in between, the list is newer than it says and is soon built again.
  const allTimes = await ledgerTimes(app, "geography");
  let zones = [...(await currentCatalog(app)).values()];
  let writeTimes = allTimes;
  if (jurisdiction) {
    zones = zones.filter((zone) => holdsZone(jurisdiction, zone));
    writeTimes = await jurisdictionTimes(app, jurisdiction, zones);
  }
  const lastUpdated = latestOf(writeTimes);
  if (!activeOnly) return { zones, lastUpdated, changeTimes: writeTimes };

  const retirements = zones.flatMap((zone) => zone.retireDate ?? []);
  return {
    zones: zones.filter((zone) => zone.successorIds.length === 0 && (zone.retireDate ?? Infinity) > now),
    lastUpdated,
    changeTimes: [...writeTimes, ...retirements.filter((date) => date <= now)],
    expiresAt: retirements.reduce((next, date) => (date > now ? Math.min(next, date) : next), Infinity),
  };
}

async function jurisdictionTimes(app: App, filter: JurisdictionFilter, zones: Zone[]): Promise<number[]> {
  const ids = new Set([...filter.ids, ...zones.flatMap((zone) => [zone.id, ...zone.successorIds])]);
  const entries = await app.db.read.ledgerEntry.findMany({ select: { at: true, subjectId: true } });
  return [...entries.filter((entry) => ids.has(entry.subjectId ?? "")).map(({ at }) => at), ...(await moveTimes(app))];
}
