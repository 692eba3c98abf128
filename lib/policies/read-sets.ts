import { type Actor, can, mayUse, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import { readCapacities } from "@/lib/geographies/capacities";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { type Status, UNPUBLISHED } from "@/lib/lifecycle/status";
import { predecessorsOf } from "@/lib/lifecycle/succession";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { readSets } from "@/lib/sets/store";
import { rulesAhead } from "@/lib/timeline/ahead";
import { ruleOutlook } from "@/lib/timeline/rule-outlook";
import { groupBySeries, schedulesOf } from "@/lib/timeline/schedules";
import { type Closure, memberVersions, noSuchSet, type ZoneSet } from "@/lib/timeline/sets";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "./catalog";
import { draftsInReach } from "./draft";
import { holdsBays } from "./holds-bays";
import { schedulesNaming } from "./sets";

/** A set as lists and forms know it. */
export interface ListedSet extends Omit<ZoneSet, "members"> {
  /** Every version of its members, and the drafts within reach that will join it or replace a member. */
  zoneIds: string[];
}

export interface SetDetails extends ListedSet {
  /** The drafts that name it, and the published rules that do and are in force or planned. */
  policies: { id: string; name: string; status: Status }[];
  /** By zone, the closures that are running or to come. */
  closures: Record<string, (Closure & { isRunning: boolean })[]>;
  capacities: Record<string, number>;
  /** Whether its zones are parking bays. */
  holdsBays: boolean;
}

async function listed(app: App, actor: Actor, sets: ZoneSet[]): Promise<ListedSet[]> {
  if (sets.length === 0) return [];
  const { graph } = await currentZoneCatalog(app);
  const drafts = await app.db.read.geography.findMany({
    where: { stage: UNPUBLISHED },
    select: { id: true, prevIds: true, jurisdictionKey: true },
  });
  return sets.map((set) => {
    const { members, ...fields } = set;
    const published = new Set(memberVersions(graph, set).map(({ zone }) => zone.id));
    const joining = new Set(members.map(({ zoneId }) => zoneId));
    const draftIds = drafts
      .filter(({ jurisdictionKey }) => reaches(actor, jurisdictionKey))
      .filter((draft) => joining.has(draft.id) || predecessorsOf(draft).some((id) => published.has(id)))
      .map(({ id }) => id);
    return { ...fields, zoneIds: [...published, ...draftIds] };
  });
}

export async function listSets(app: App, actor: Actor): Promise<ListedSet[]> {
  permit(actor, "geographies:read:unpublished");
  const sets = [...(await readSets(app.db.read)).values()];
  return listed(
    app,
    actor,
    sets.filter((set) => mayUse(actor, set.jurisdictionKey)),
  );
}

async function policiesNaming(app: App, actor: Actor, setId: string): Promise<SetDetails["policies"]> {
  const policyCatalog = await currentPolicyCatalog(app);
  const { graph } = await currentZoneCatalog(app);
  const now = app.now();
  const published = groupBySeries(schedulesNaming(policyCatalog, setId, now), schedulesOf(policyCatalog).all)
    .flatMap((group) => (ruleOutlook(group, graph, now)?.policy as PublishedPolicy | undefined) ?? [])
    .filter((policy) => isVisibleTo(actor, policy));
  const drafts = can(actor, "policies:read") ? await draftsInReach(app.db.read, actor) : [];
  return [
    ...published.map(({ policy_id: id, name, period }) => ({
      id,
      name,
      status: period.start > now ? ("scheduled" as const) : ("live" as const),
    })),
    ...drafts
      .filter(({ policy }) => geographiesOf(policy.rules).includes(setId))
      .map(({ id, name, stage }) => ({ id, name, status: stage as Status })),
  ];
}

async function isOfBays(app: App, actor: Actor, set: ListedSet, capacities: Map<string, number>): Promise<boolean> {
  const zones = await inBatches(set.zoneIds, (ids) =>
    app.db.read.geography.findMany({ where: { id: { in: ids } }, select: { id: true, type: true, area: true } }),
  );
  const published = schedulesOf(await currentPolicyCatalog(app)).all.map((schedule) => rulesAhead(schedule, app.now()));
  const drafts = can(actor, "policies:read") ? await draftsInReach(app.db.read, actor) : [];
  const members = zones.map((zone) => ({ ...zone, capacity: capacities.get(zone.id) }));
  return holdsBays(set.id, members, [...published, ...drafts.map(({ policy }) => policy.rules)]);
}

export async function readSetDetails(app: App, actor: Actor, givenId: unknown): Promise<SetDetails> {
  permit(actor, "geographies:read:unpublished");
  const id = parseOrRefuse(uuidSchema, givenId, "set");
  const set = (await readSets(app.db.read, [id])).get(id);
  if (!set || !mayUse(actor, set.jurisdictionKey)) throw noSuchSet(id);
  const [summary] = (await listed(app, actor, [set])) as [ListedSet];
  const now = app.now();
  const { graph } = await currentZoneCatalog(app);
  const closures = memberVersions(graph, set).flatMap(({ zone, closures }) => {
    const ahead = closures
      .filter(({ end }) => end > now)
      .map((closure) => ({ ...closure, isRunning: closure.start <= now }));
    return ahead.length > 0 ? [[zone.id, ahead]] : [];
  });
  const capacities = await readCapacities(app.db.read, summary.zoneIds);
  return {
    ...summary,
    policies: await policiesNaming(app, actor, id),
    closures: Object.fromEntries(closures),
    capacities: Object.fromEntries(capacities),
    holdsBays: await isOfBays(app, actor, summary, capacities),
  };
}
