import type { App } from "@/lib/app";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import type { Zone } from "@/lib/geographies/zone";
import { type Jurisdiction, jurisdictionsAt } from "@/lib/jurisdictions/state";
import { badField } from "@/lib/refusal";
import { latestOf, ledgerTimes } from "./ledger-times";

export interface Selection {
  zones: Zone[];
  lastUpdated: number;
  changeTimes: number[];
  expiresAt?: number;
}

/** The jurisdiction that `?jurisdiction=` names, if it is given. */
export async function jurisdictionParameter(app: App, query: URLSearchParams): Promise<Jurisdiction | undefined> {
  const key = query.get("jurisdiction");
  if (key === null) return undefined;
  const all = await app.feeds.remember("jurisdictions now", ["jurisdictions"], async () => ({
    value: await jurisdictionsAt(app.db.read),
  }));
  const found = all.find((jurisdiction) => jurisdiction.agency_key === key);
  if (!found) throw badField("jurisdiction", "no jurisdiction has that agency key");
  return found;
}

/** The published zones that a list holds. A jurisdiction's are its own and its boundary. */
export async function selectZones(
  app: App,
  now: number,
  { activeOnly, jurisdiction }: { activeOnly: boolean; jurisdiction: Jurisdiction | undefined },
): Promise<Selection> {
  // Times first: if a write lands in between, the list is newer than it says and is soon built again.
  const allTimes = await ledgerTimes(app, "geography");
  let zones = [...(await currentCatalog(app)).values()];
  let writeTimes = allTimes;
  if (jurisdiction) {
    const { agency_key: key, geography_id: boundaryId } = jurisdiction;
    zones = zones.filter((zone) => zone.jurisdictionKey === key || zone.id === boundaryId);
    writeTimes = await jurisdictionTimes(app, key, zones);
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

async function jurisdictionTimes(app: App, agencyKey: string, zones: Zone[]): Promise<number[]> {
  const { ledgerEntry, jurisdictionRevision, auditEvent } = app.db.read;
  const ids = new Set(zones.flatMap((zone) => [zone.id, ...zone.successorIds]));
  const revisions = await jurisdictionRevision.findMany({ where: { agencyKey }, select: { jurisdictionId: true } });
  for (const { jurisdictionId } of revisions) ids.add(jurisdictionId);
  const entries = await ledgerEntry.findMany({ select: { at: true, subjectId: true } });
  // Moving a zone between jurisdictions changes this list and nothing that the ledger holds.
  const moves = await auditEvent.groupBy({ by: ["at"], where: { subjectKind: "geography", action: "assign" } });
  return [...entries.filter((entry) => ids.has(entry.subjectId ?? "")), ...moves].map(({ at }) => at);
}
