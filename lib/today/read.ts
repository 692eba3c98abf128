import { type Actor, isViewer, permit, reaches } from "@/lib/access/actor";
import { narrowedTo } from "@/lib/access/chosen-jurisdiction";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { isEnding } from "@/lib/mds/policy/ending";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { boundaryIdOf, concernsJurisdiction } from "@/lib/policies/in-jurisdiction";
import { rulesByZone } from "@/lib/policies/rules-by-zone";
import { countWaiting } from "@/lib/proposals/list";
import type { ProviderOverview } from "@/lib/providers/overview";
import { listProviders } from "@/lib/providers/read";
import { currentStaffWords } from "@/lib/settings/read";
import { currentTimeZones } from "@/lib/settings/time-zones";
import { groupBySeries, isClosureBan, schedulesOf } from "@/lib/timeline/schedules";
import { type Checklist, readChecklist } from "./checklist";
import { expiringRows } from "./expiring";
import { commentRows, joinEditions, sourceRows } from "./incoming";
import { providerRows } from "./providers";
import type { Reader, TodayRow } from "./row";
import { soonRows } from "./soon";
import { waitingRows } from "./waiting";

export type Topic = "waiting" | "soon" | "providers" | "comments" | "sources" | "expiring";

export interface Figures {
  rulesInForce: number;
  zonesInForce: number;
  inReview: number;
  providers: number;
  providersUpToDate: number;
}

export interface Today {
  now: number;
  figures: Figures;
  checklist: Checklist | null;
  /** Only the topics that have rows. */
  sections: { topic: Topic; rows: TodayRow[] }[];
}

/** As the list of rules has them: a jurisdiction's own, and those of others that apply on its ground. */
async function countRulesInForce({ app, actor, viewer, now }: Reader): Promise<number> {
  const schedules = schedulesOf(await currentPolicyCatalog(app)).all.filter((schedule) => !isClosureBan(schedule));
  const places = await Promise.all((actor.jurisdictions ?? []).map((key) => concernsJurisdiction(app, key)));
  const binds = (policy: PublishedPolicy): boolean => policy.period.start <= now && now < policy.period.end;
  const isHere = (policy: PublishedPolicy): boolean =>
    actor.jurisdictions === null || places.some((concerns) => concerns(policy));
  const isCounted = (policy: PublishedPolicy): boolean =>
    binds(policy) && !isEnding(policy) && isVisibleTo(viewer, policy) && isHere(policy);
  return groupBySeries(schedules, schedules).filter((rule) =>
    rule.some(({ records }) => (records as PublishedPolicy[]).some(isCounted)),
  ).length;
}

/** Those that the list of zones calls Live: a rule binds in them. A jurisdiction has its own and its boundary. */
async function countZonesInForce({ app, actor, viewer }: Reader): Promise<number> {
  const zones = await currentZoneCatalog(app);
  const boundaryIds = await Promise.all((actor.jurisdictions ?? []).map((key) => boundaryIdOf(app, key)));
  return (await rulesByZone(app, viewer))
    .flatMap(({ zoneIds, startsAt }) => (startsAt === undefined ? zoneIds : []))
    .flatMap((id) => zones.get(id) ?? [])
    .filter((zone) => zone.status === "live" && (reaches(actor, zone.jurisdictionKey) || boundaryIds.includes(zone.id)))
    .length;
}

async function readFigures(reader: Reader, providers: ProviderOverview[]): Promise<Figures> {
  const { app, actor } = reader;
  return {
    rulesInForce: await countRulesInForce(reader),
    zonesInForce: await countZonesInForce(reader),
    inReview: await countWaiting(app, actor),
    providers: providers.length,
    providersUpToDate: providers.filter(({ status }) => status === "current").length,
  };
}

/** What needs a member of staff, within their reach or in one jurisdiction of it. */
export async function readToday(app: App, viewer: Actor, jurisdiction?: unknown): Promise<Today> {
  permit(viewer, "policies:read");
  const actor = narrowedTo(viewer, jurisdiction);
  const now = app.now();
  const reader = {
    app,
    actor,
    viewer,
    now,
    timeZone: await currentTimeZones(app),
    words: await currentStaffWords(app),
  };
  const providers = await listProviders(app, actor);
  const { waiting, sources } = joinEditions(await waitingRows(reader), await sourceRows(reader));
  const sections: Today["sections"] = [
    { topic: "waiting", rows: waiting },
    { topic: "soon", rows: await soonRows(reader) },
    { topic: "providers", rows: await providerRows(reader, providers) },
    { topic: "comments", rows: await commentRows(reader, providers) },
    { topic: "sources", rows: sources },
    { topic: "expiring", rows: await expiringRows(reader, providers) },
  ];
  const asOffered = (row: TodayRow): TodayRow => (isViewer(actor) ? { ...row, action: "Open" } : row);
  return {
    now,
    figures: await readFigures(reader, providers),
    checklist: await readChecklist(reader),
    sections: sections.flatMap(({ topic, rows }) => (rows.length > 0 ? { topic, rows: rows.map(asOffered) } : [])),
  };
}
