import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { idsOf } from "@/lib/group-by";
import { eventsOf, type LifecycleEvent } from "@/lib/lifecycle/events";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { draftsInProposals } from "@/lib/lifecycle/proposed";
import type { GeneratedField } from "@/lib/mds/policy/generated-words";
import { geographiesOf, NOTICE_MS, type Rule } from "@/lib/mds/policy/schema";
import { readNamedDates } from "@/lib/named-dates/store";
import { currentStaffWords } from "@/lib/settings/read";
import { type PlanItem, planItems } from "@/lib/timeline/rule-outlook";
import { closesBaysOf, misleadingRecords, schedulesOf, seriesOf } from "@/lib/timeline/schedules";
import { writtenOf } from "@/lib/timeline/written";
import { currentVersions } from "@/lib/timeline/zone-graph";
import { currentPolicyCatalog, isVisibleTo, type PolicyCatalog } from "./catalog";
import { draftsInReach } from "./draft";
import { generatedFieldsOf, guessWholeCity } from "./generated-fields";
import { readNamedSets } from "./sets";
import { describeDraft, describePublished, draftNoteOf, type StaffPolicy } from "./staff-policy";
import { everywhereFor, fillEverywhere, zoneFinder } from "./zones";

/** A page shows this many of a rule's past versions. Each links to those before it. */
const MOST_PAST = 5;

/** The drafts within the actor's reach, most recently changed first. */
export async function describeDrafts(app: App, actor: Actor): Promise<StaffPolicy[]> {
  permit(actor, "policies:read");
  const drafts = await draftsInReach(app.db.read, actor);
  const rules = drafts.flatMap(({ policy }) => policy.rules);
  const namedSets = await readNamedSets(app, rules);
  const named = geographiesOf(namedSets.expand(rules));
  const findZone = await zoneFinder(app.db.read, actor, await currentZoneCatalog(app), named, app.now());
  const words = await currentStaffWords(app);
  const namedDates = await readNamedDates(app.db.read);
  const held = await draftsInProposals(app.db.read, idsOf(drafts));
  return drafts.map((draft) => ({
    ...describeDraft(draft, findZone, namedSets, words, namedDates.get(draft.datesId ?? "")?.name),
    ...(held.has(draft.id) && { isInProposal: true }),
  }));
}

/** Those of these published policies that the public (a null actor) or a member of staff may see. */
export async function describePublishedByIds(app: App, actor: Actor | null, ids: string[]): Promise<StaffPolicy[]> {
  const policyCatalog = await currentPolicyCatalog(app);
  const catalog = await currentZoneCatalog(app);
  const words = await currentStaffWords(app);
  return ids
    .flatMap((id) => policyCatalog.get(id) ?? [])
    .filter((policy) => isVisibleTo(actor, policy))
    .map((policy) => describePublished(policy, policyCatalog, (id) => catalog.get(id), app.now(), words));
}

/** Every record: the drafts, then what is published, each most recently changed first. */
export async function listPolicies(app: App, actor: Actor): Promise<StaffPolicy[]> {
  const drafts = await describeDrafts(app, actor);
  const published = await describePublishedByIds(app, actor, [...(await currentPolicyCatalog(app)).keys()]);
  return [...drafts, ...published.sort((one, other) => other.updatedAt - one.updatedAt)];
}

export interface PublicPolicy extends StaffPolicy {
  predecessors: StaffPolicy[];
  /** For staff, drafts too. */
  successors: StaffPolicy[];
}

export interface PolicyDetails extends PublicPolicy {
  /** The rule's versions, endings and dates: the last few of the past, and all that are to come. */
  plan: PlanItem[];
  hasSeveralDates: boolean;
  /** Its named dates have been deleted. */
  hasLostDates: boolean;
  /** The zones that stand in place of each of its published zones, for a new version to start from. */
  currentZones: Record<string, string[]>;
  /** It is in force or planned, or it ran out by itself. */
  takesNewVersion: boolean;
  /** A record of this rule that providers would enforce for longer than staff meant, and until when. */
  misleading?: { id: string; name: string; until: number | null };
  events: LifecycleEvent[];
  /** The other drafts of its table of caps. */
  otherRows: StaffPolicy[];
  /** For the map of a draft that applies in the whole city: its rules, with the boundaries that publishing fills in. */
  drawnRules?: Rule[];
  /** Which of its name and description the form writes afresh from its rules. */
  rewritten: GeneratedField[];
  /** It is published, and was written for the whole city, whose boundaries it now names. */
  isWholeCity: boolean;
}

function planOf(
  policyCatalog: PolicyCatalog,
  id: string,
  now: number,
): Pick<PolicyDetails, "plan" | "hasSeveralDates"> {
  const schedules = schedulesOf(policyCatalog);
  const schedule = schedules.byRecord.get(id);
  const items = schedule ? planItems(schedules, seriesOf(schedules, schedule), now) : [];
  const past = items.filter(({ start, state }) => state === "past" || (state === "cancelled" && start <= now));
  const hidden = new Set(past.slice(0, -MOST_PAST));
  return {
    plan: items.filter((item) => !hidden.has(item) || item.id === id),
    hasSeveralDates: Boolean(schedule?.series),
  };
}

export async function readPolicyDetails(app: App, actor: Actor, givenId: unknown): Promise<PolicyDetails> {
  const id = parseId("policy", givenId);
  const drafts = await describeDrafts(app, actor);
  const item = drafts.find((draft) => draft.id === id) ?? (await describePublishedByIds(app, actor, [id]))[0];
  if (!item) throw notFound("policy", id);
  const policyCatalog = await currentPolicyCatalog(app);
  const catalog = await currentZoneCatalog(app);
  const now = app.now();
  const previousIds = (item.policy.prev_policies ?? []).filter((other) => other !== id);
  const starts = Math.max(now, item.policy.start_date ?? 0);
  // A set may have been deleted since the policy was over. A new version then starts from the zones themselves.
  const record = policyCatalog.get(id);
  const setIds = (record && writtenOf(record))?.sets.map((set) => set.id) ?? [];
  const hasItsSets = (await app.db.read.zoneSet.count({ where: { id: { in: setIds } } })) === setIds.length;
  const published = geographiesOf((hasItsSets && item.writtenRules) || item.policy.rules).filter((zone) =>
    catalog.has(zone),
  );
  const schedule = schedulesOf(policyCatalog).byRecord.get(id);
  const [misleading] = schedule ? misleadingRecords(schedule, now + NOTICE_MS) : [];
  const isEverywhere = item.policy.rules.some(({ geographies }) => geographies.length === 0);
  const until = misleading && Number.isFinite(misleading.period.wireEnd) ? misleading.period.wireEnd : null;
  const rewritten = await generatedFieldsOf(app, actor, item);
  const boundaries = await everywhereFor(app.db.read, catalog, item.jurisdictionKey, starts);
  return {
    ...item,
    writtenRules: hasItsSets ? item.writtenRules : undefined,
    hasLostDates: item.datesId !== undefined && !(await readNamedDates(app.db.read)).has(item.datesId),
    ...planOf(policyCatalog, id, now),
    predecessors: [
      ...drafts.filter((other) => previousIds.includes(other.id)),
      ...(await describePublishedByIds(app, actor, previousIds)),
    ],
    successors: [
      ...drafts.filter((other) => other.id !== id && other.policy.prev_policies?.includes(id)),
      ...(await describePublishedByIds(app, actor, item.successorIds)),
    ],
    currentZones: Object.fromEntries(
      published.map((zone) => [zone, currentVersions(catalog.graph, zone, starts).map((next) => next.id)]),
    ),
    takesNewVersion:
      !item.isEnding &&
      !(record && closesBaysOf(record)) &&
      (item.status === "live" ||
        item.status === "scheduled" ||
        item.onDates?.awaitsDays ||
        item.successorIds.length === 0),
    misleading: misleading && { id: misleading.policy_id, name: misleading.name, until },
    drawnRules: isEverywhere ? fillEverywhere(item.policy.rules, boundaries) : undefined,
    rewritten,
    isWholeCity:
      record !== undefined &&
      (draftNoteOf(record, policyCatalog)?.wholeCity ?? guessWholeCity(record, rewritten, boundaries)),
    otherRows: drafts.filter((other) => item.table && other.table === item.table && other.id !== id),
    events: await eventsOf(app.db.read, "policy", [id]),
  };
}

/** A published record as anyone may see it, with the published ones that it names and that name it. None has its zones. */
export async function readPublicPolicy(app: App, givenId: unknown): Promise<PublicPolicy> {
  const id = parseId("policy", givenId);
  const policyCatalog = await currentPolicyCatalog(app);
  // The ids of private successors are not the public's to know.
  const describeAll = async (ids: string[]): Promise<StaffPolicy[]> =>
    (await describePublishedByIds(app, null, ids)).map((item) => ({ ...withoutZones(item), successorIds: [] }));
  const [item] = await describeAll([id]);
  if (!item) throw notFound("policy", id);
  return {
    ...item,
    predecessors: await describeAll(item.policy.prev_policies ?? []),
    successors: await describeAll(policyCatalog.get(id)?.record.successorIds ?? []),
  };
}

/** A record's zones' ids may be most of a page. */
function withoutZones(item: StaffPolicy): StaffPolicy {
  const rules = item.policy.rules.map((rule) => ({ ...rule, geographies: [] }));
  return { ...item, policy: { ...item.policy, rules }, writtenRules: undefined, deadZoneIds: [] };
}
