import { withPeriods } from "@/lib/mds/policy/periods";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { Refusal } from "@/lib/refusal";
import { formatDateTime } from "@/lib/words/dates";
import { rulesAhead, zonesAhead } from "./ahead";
import { planClosureBans } from "./closure-bans";
import type { Telling } from "./consequences";
import { stepsAfterZoneChange, withoutGroundless } from "./follow-zones";
import type { NamedDatesById } from "./named-dates";
import type { Planning } from "./planning";
import { type NeededRecord, reconcile } from "./reconcile";
import { requireDates } from "./require-dates";
import { changingDatesOf, dependentOf } from "./rule-dependents";
import type { RuleEdits } from "./rule-edits";
import { groupBySeries, isClosureBan, type PolicyRecord, type Schedule, type Step, schedulesOf } from "./schedules";
import { type Places, placeNamer, type Sets, setsNamedBy, versionsOfPlace } from "./sets";
import { soonestStart } from "./soonest";
import { withNotice } from "./step-changes";
import { endOfStep, isSameStep } from "./steps";
import { rulesOverTime } from "./stretches";
import { type RulesTold, tellBans, tellRules } from "./tell-rules";
import type { FoundDependent, PlanOptions, Subject } from "./wishes";
import { type NewPolicy, writeOut } from "./write-out";
import type { ZoneChanges } from "./zone-changes";
import { idsInForce, relativesOf } from "./zone-graph";

export interface RulePlanning {
  planning: Planning;
  edits: RuleEdits;
  zones: ZoneChanges;
  /** As they will be. */
  sets: Sets;
  namedDates: NamedDatesById;
  options: PlanOptions;
  telling: Telling;
}

/** What a decision does to the ground that rules stand on. */
export interface GroundChange {
  /** The zones that change, and their relatives. */
  affectedIds: Set<string>;
  /** The first instant at which any of them differs from what was planned before. */
  from: number;
}

interface RulePlan extends RulesTold {
  policies: NewPolicy[];
  dependents: FoundDependent[];
}

/**
 * The policies that carry out the edits and follow the changes to zones, sets and named dates. A rule that a wish edits follows
 * its zones in any case. Any other is a dependent, and follows if `options` says so.
 */
export function planRules(context: RulePlanning): RulePlan {
  const { planning, edits, zones, sets, namedDates, options } = context;
  const { record, now } = planning;
  const { all } = schedulesOf(record.policies);
  const ground: GroundChange = { affectedIds: relativesOf(zones.graph, zones.changedIds), from: zones.firstChange() };
  const isOnChangingGround = (schedule: Schedule): boolean =>
    !isClosureBan(schedule) && followsFrom(schedule, ground, context) < Infinity;
  const isOnChangingDates = (schedule: Schedule): boolean => changingDatesOf([schedule], context).length > 0;
  const touched = new Set([
    ...edits.steps.keys(),
    ...all.filter((one) => isOnChangingGround(one) || isOnChangingDates(one)),
  ]);

  const { outlines } = options;
  const writing = {
    published: record.policies,
    drafts: edits.drafts,
    zones: zones.graph,
    sets,
    namedDates,
    outlines,
    now,
  };
  const changed: Schedule[][] = [];
  const withOtherBans: Schedule[][] = [];
  const needed: NeededRecord[] = [];
  const dependents: FoundDependent[] = [];
  for (const group of groupBySeries(touched, all)) {
    const isEdited = group.some((schedule) => edits.steps.has(schedule));
    const records = group
      .filter((schedule) => touched.has(schedule))
      .flatMap((schedule) => recordsFor(schedule, ground, context));
    if (!isEdited) {
      // A rule that needs no record of its own may still need other bans on its closed bays.
      const bans = records.length === 0 ? planClosureBans(familyOf([group]), writing) : [];
      const dependent = dependentOf(group, { needed: records, bans }, ground, context);
      if (dependent) dependents.push(dependent);
      if (!dependent?.canFollow || !options.follows(dependent)) continue;
    }
    (isEdited || records.length > 0 ? changed : withOtherBans).push(group);
    needed.push(...records);
  }

  const family = familyOf(changed);
  const policies = writeOut(needed, family, writing);
  const told = tellRules({ changed, needed, records: [...family, ...policies], dependents }, context);
  const bans = planClosureBans(withPeriods([...familyOf([...changed, ...withOtherBans]), ...policies]), writing);
  const ofBans = tellBans(bans, context.telling);
  return {
    policies: [...policies, ...bans.flatMap(({ added }) => added)],
    dependents,
    consequences: [...told.consequences, ...ofBans.consequences],
    cautions: [...told.cautions, ...ofBans.cautions],
    ruleChanges: told.ruleChanges,
  };
}

function familyOf(groups: Schedule[][]): PolicyRecord[] {
  return [...new Set(groups.flat().flatMap((schedule) => schedule.family))];
}

/** From when a rule's records may name other zones than they should. Infinity if the decision leaves its ground alone. */
function followsFrom(schedule: Schedule, ground: GroundChange, { planning, sets }: RulePlanning): number {
  const { record, now } = planning;
  const namesChangedSet = setsNamedBy(rulesAhead(schedule, now), sets).some((set) => set !== record.sets.get(set.id));
  if (namesChangedSet) return now;
  const { affectedIds } = ground;
  const namesChangedZone = affectedIds.size > 0 && zonesAhead(schedule, sets, now).some((id) => affectedIds.has(id));
  return namesChangedZone ? ground.from : Infinity;
}

function recordsFor(schedule: Schedule, ground: GroundChange, context: RulePlanning): NeededRecord[] {
  const { planning, edits, zones, sets, namedDates, options } = context;
  const { record, now } = planning;
  const places: Places = { zones: zones.graph, sets };
  const from = followsFrom(schedule, ground, context);
  let wished = edits.steps.get(schedule);
  if (wished) {
    const edited = wished;
    planning.attempt(edits.subjectOf([schedule]), () => requireZones(schedule, edited, places, planning));
    const isUnedited = (step: Step): boolean => schedule.steps.includes(step);
    if (from < Infinity) wished = withoutGroundless(edited, places, now, isUnedited);
  } else wished = stepsAfterZoneChange(schedule, zones.before, places, now);
  const followed = {
    ...places,
    followsFrom: from,
    outlines: options.outlines,
    namedDates,
    timeZones: record.timeZones,
  };
  const [changedDates] = changingDatesOf([schedule], context);
  const cause: Subject | undefined = changedDates
    ? { kind: "dates", id: changedDates.id }
    : edits.subjectOf([schedule]);
  if (cause) requireDates(wished, followed, cause, planning);
  return reconcile(schedule, withNotice(schedule.steps, wished, now), followed, now);
}

/** A version cannot be moved or prolonged to a time at which none of its zones is in force. */
function requireZones(schedule: Schedule, wished: Step[], places: Places, { record, now }: Planning): void {
  for (const step of wished) {
    const hasNewDates = !step.isDraft && !schedule.steps.includes(step);
    if (!step.source || !hasNewDates) continue;
    // A version that keeps its start was prolonged, and needs ground from its old end on.
    const unmoved = schedule.steps.find((other) => isSameStep(other, step));
    const at = soonestStart(now, unmoved?.until ?? step.at);
    const needsGround = at < endOfStep(wished, step);
    if (!needsGround || rulesOverTime(step.source, places).at(at).length > 0) continue;

    const isAbsent = (id: string): boolean => idsInForce(versionsOfPlace(places, id), at).length === 0;
    const absentId = geographiesOf(step.source.rules).find(isAbsent) ?? "";
    const name = placeNamer(places)(absentId);
    const when = formatDateTime(at, record.timeZones, record.words);
    const message = places.sets.has(absentId)
      ? `The set “${name}” has no zone in force on ${when}.`
      : `The zone “${name}” is not in force on ${when}. Change the zone's dates first.`;
    throw new Refusal("failed_dependency", message);
  }
}
