import { randomUUID } from "node:crypto";
import { type Actor, reaches } from "@/lib/access/actor";
import type { Change } from "@/lib/changes/change";
import { isNamedByPolicies, removeSet } from "@/lib/changes/delete-set";
import type { Write } from "@/lib/db/write";
import { idsOf } from "@/lib/group-by";
import type { Rule } from "@/lib/mds/policy/schema";
import type { PolicyCatalog } from "@/lib/policies/catalog";
import { schedulesNaming } from "@/lib/policies/sets";
import { insertSet } from "@/lib/sets/create";
import { readSets, requireSet, storeMembers } from "@/lib/sets/store";
import type { Member, Sets, ZoneSet } from "@/lib/timeline/sets";
import { formatCount } from "@/lib/words/units";
import type { ImportPlan } from "../plan";
import { linksOf } from "../sources/links";
import type { Ground } from "./ground";
import type { PlannedSet } from "./naming";
import { type Origin, storeOrigin } from "./origins";

/** What an import of rules is planned against. */
export interface RulePlanning {
  actor: Actor;
  plan: ImportPlan;
  ground: Ground;
  sets: Sets;
  policyCatalog: PolicyCatalog;
  origins: Map<string, Origin>;
}

/** A set of the file, and what makes one here hold just its zones. */
export interface SetStep extends PlannedSet {
  /** A stand-in, while the set is yet to be made. */
  id: string;
  stored?: ZoneSet;
  /** The members that join and leave at once, since that changes no published policy. */
  joining: string[];
  leaving: string[];
  /** The others, which are part of the edition. */
  change?: Change;
}

const keyOf = (ids: string[]): string => [...new Set(ids)].sort().join();

/** A source's set stays the set of what its name says, such as "No-parking zones", whichever zones come and go. */
export function planSets(planned: PlannedSet[], planning: RulePlanning): SetStep[] {
  const { actor, plan, ground, sets, origins } = planning;
  const inReach = [...sets.values()].filter((set) => reaches(actor, set.jurisdictionKey));
  const zonesOf = ({ members }: ZoneSet): string[] => members.flatMap((member) => ground.afterMember(member));
  const own = inReach.filter(({ id }) => origins.get(id)?.sourceId === plan.sourceId);
  const candidates = planned.flatMap((wanted) => {
    const wantedIds = new Set(wanted.zoneIds);
    return own
      .filter(({ id }) => origins.get(id)?.said.name === wanted.name)
      .map((set) => ({ wanted, set, shared: zonesOf(set).filter((id) => wantedIds.has(id)).length }));
  });

  const steps = new Map<PlannedSet, SetStep>();
  const taken = new Set<ZoneSet>();
  for (const { wanted, set } of candidates.sort((one, other) => other.shared - one.shared)) {
    const step = !steps.has(wanted) && !taken.has(set) && stepOfOwn(wanted, set, planning);
    if (!step) continue;
    steps.set(wanted, step);
    taken.add(set);
  }

  // A set that staff made is used as it is, and never changed.
  const ofStaff = new Map(inReach.filter(({ id }) => !origins.has(id)).map((set) => [keyOf(zonesOf(set)), set]));
  return planned.map((wanted) => {
    const stored = ofStaff.get(keyOf(wanted.zoneIds));
    return steps.get(wanted) ?? { ...wanted, id: stored?.id ?? randomUUID(), stored, joining: [], leaving: [] };
  });
}

/** Undefined if a zone would have to come back to the set after it leaves, which a set cannot say. */
function stepOfOwn(wanted: PlannedSet, set: ZoneSet, planning: RulePlanning): SetStep | undefined {
  const { plan, ground, policyCatalog } = planning;
  const { holdings, timing } = plan;
  const wantedIds = new Set(wanted.zoneIds);
  const removedIds = new Set(plan.goneFeatures.flatMap(({ zones }) => idsOf(zones)));
  const discardedIds = new Set(idsOf(plan.discarded));
  const isOfSource = (id: string): boolean =>
    linksOf(holdings.graph, holdings.links, id).some(({ sourceId }) => sourceId === plan.sourceId);
  // A zone that staff added stays, and one that is removed leaves by that.
  const mustLeave = (id: string): boolean =>
    !wantedIds.has(id) && (ground.isInFile(id) || (isOfSource(id) && !removedIds.has(id) && !discardedIds.has(id)));
  const leaving = new Set(set.members.filter((member) => ground.afterMember(member).some(mustLeave)));
  const staysThroughout = (member: Member): boolean =>
    !leaving.has(member) && member.leavesAt === undefined && (member.joinsAt ?? 0) <= timing.horizon;
  const held = new Set(set.members.filter(staysThroughout).flatMap((member) => ground.afterMember(member)));
  const joining = wanted.zoneIds.filter((id) => !held.has(id));

  const isInUse = schedulesNaming(policyCatalog, set.id, holdings.now).length > 0;
  const changesPolicies = (id: string): boolean => isInUse && !ground.isDraft(id);
  const leavingIds = [...leaving].map(({ zoneId }) => zoneId);
  const add = joining.filter(changesPolicies).sort();
  const remove = leavingIds.filter(changesPolicies).sort();
  const leavesBeforeReturning = ({ zoneId, leavesAt = 0 }: Member): boolean =>
    holdings.now < leavesAt && leavesAt < timing.horizon && ground.after(zoneId).some((id) => add.includes(id));
  if (set.members.some(leavesBeforeReturning)) return undefined;

  const date = timing.ownDate !== null && { at: timing.ownDate };
  const change: Change = { action: "change-members", kind: "set", id: set.id, add, remove, ...date };
  return {
    ...wanted,
    id: set.id,
    stored: set,
    joining: joining.filter((id) => !changesPolicies(id)),
    leaving: leavingIds.filter((id) => !changesPolicies(id)),
    change: add.length + remove.length > 0 ? change : undefined,
  };
}

/** Names each set in place of its zones, wherever a rule has them all. */
export function withSets(rules: Rule[], sets: Pick<SetStep, "id" | "zoneIds">[]): Rule[] {
  return rules.map((rule) => {
    const named = new Set(rule.geographies);
    const whole = sets.filter(({ zoneIds }) => zoneIds.every((id) => named.has(id)));
    for (const id of whole.flatMap(({ zoneIds }) => zoneIds)) named.delete(id);
    return { ...rule, geographies: [...whole.map(({ id }) => id), ...named] };
  });
}

/** Gives the set as it is stored. */
export async function storeSet(
  write: Write,
  { actor, plan }: RulePlanning,
  { name, zoneIds, stored, joining, leaving }: SetStep,
): Promise<ZoneSet> {
  if (!stored) {
    const { jurisdiction } = plan.choices;
    const set = await insertSet(write, actor, { name, zoneIds, jurisdiction }, { numbered: true });
    await storeOrigin(write, { subjectId: set.id, kind: "set", sourceId: plan.sourceId, said: { name } });
    return set;
  }
  if (joining.length + leaving.length === 0) return stored;
  const before = await requireSet(write.tx, actor, stored.id);
  const changedIds = new Set([...joining, ...leaving]);
  const kept = before.members.filter(({ zoneId }) => !changedIds.has(zoneId));
  const set = { ...before, members: [...kept, ...joining.map((zoneId) => ({ zoneId, closures: [] }))] };
  await storeMembers(write, actor, before, set);
  const counted = (ids: string[]): string | undefined => ids[0] && formatCount(ids.length, "zone");
  write.audit("set", "change-members", set, { added: counted(joining), removed: counted(leaving) });
  return set;
}

/** Deletes the source's sets that the file no longer has, unless a policy names them or ever did. */
export async function dropUnusedSets(write: Write, planning: RulePlanning, steps: SetStep[]): Promise<void> {
  const { actor, plan, origins } = planning;
  const usedIds = new Set(idsOf(steps));
  const ids = [...origins.values()]
    .filter(({ kind, sourceId, subjectId }) => kind === "set" && sourceId === plan.sourceId && !usedIds.has(subjectId))
    .map(({ subjectId }) => subjectId);
  for (const set of ids.length > 0 ? (await readSets(write.tx, ids)).values() : []) {
    const isNeeded = !reaches(actor, set.jurisdictionKey) || (await isNamedByPolicies(write, set.id, 0));
    if (!isNeeded) await removeSet(write, actor, set);
  }
}
