import { withPeriods } from "@/lib/mds/policy/periods";
import { listed } from "@/lib/mds/policy/phrases";
import { geographiesOf, NOTICE_MS, type Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { Refusal } from "@/lib/refusal";
import { formatDateTime } from "@/lib/words/dates";
import { type Caution, newGround, timeInBetween, tooLate } from "./cautions";
import { type Consequence, correctionConsequence, ruleConsequence, type Telling } from "./consequences";
import { stepsAfterZoneChange } from "./follow-zones";
import { type NeededRecord, reconcile } from "./reconcile";
import type { RuleEdits } from "./rule-edits";
import {
  endOfStep,
  groupBySeries,
  isSameStep,
  misleadingRecords,
  type PolicyRecord,
  type Schedule,
  type Schedules,
  type Step,
  schedulesOf,
} from "./schedules";
import { type Places, placeNamer, type Sets, setsNamedBy, versionsOfPlace, withMembers, type ZoneSet } from "./sets";
import { soonestStart } from "./soonest";
import { ruleSpans } from "./spans";
import { withNotice } from "./step-changes";
import { type Ground, rulesOverTime } from "./stretches";
import type { FoundDependent, Plan, PlanOptions, PublicRecord } from "./wishes";
import { type NewPolicy, writeOut } from "./write-out";
import type { ZoneChanges } from "./zone-changes";
import { idsInForce, relativesOf, versionsOf } from "./zone-graph";

export interface RulePlanning {
  record: PublicRecord;
  schedules: Schedules;
  edits: RuleEdits;
  zones: ZoneChanges;
  /** As they will be. */
  sets: Sets;
  options: PlanOptions;
  now: number;
}

interface RulePlan {
  policies: NewPolicy[];
  dependents: FoundDependent[];
  consequences: Consequence[];
  cautions: Caution[];
  ruleChanges: Plan["ruleChanges"];
}

/** The rules of a schedule's versions, as they were written, from now on. */
export function rulesAhead({ steps }: Schedule, now: number): Rule[] {
  return steps.flatMap((step) => (endOfStep(steps, step) > now && step.source?.rules) || []);
}

/** The zones that those rules name, themselves or through a set. */
export function zonesAhead(schedule: Schedule, sets: Sets, now: number): string[] {
  const zoneIdsOf = ({ members }: ZoneSet): string[] => members.map(({ zoneId }) => zoneId);
  return geographiesOf(withMembers(rulesAhead(schedule, now), sets, zoneIdsOf));
}

/** The policies that carry out the edits and follow the zones' changes. */
export function planRules(planning: RulePlanning): RulePlan {
  const { record, schedules, edits, zones, sets, options, now } = planning;
  const places: Places = { zones: zones.graph, sets };
  const affected = relativesOf(zones.graph, zones.changedIds);
  const namesChangedSet = (schedule: Schedule): boolean =>
    setsNamedBy(rulesAhead(schedule, now), sets).some((set) => set !== record.sets.get(set.id));
  const isAffected = (schedule: Schedule): boolean =>
    namesChangedSet(schedule) || (affected.size > 0 && zonesAhead(schedule, sets, now).some((id) => affected.has(id)));
  const touched = new Set([...edits.steps.keys(), ...schedules.all.filter(isAffected)]);

  const changed: Schedule[][] = [];
  const needed: NeededRecord[] = [];
  const dependents: FoundDependent[] = [];
  for (const group of groupBySeries(touched, schedules.all)) {
    const isEdited = group.some((schedule) => edits.steps.has(schedule));
    const records = group
      .filter((schedule) => touched.has(schedule))
      .flatMap((schedule) => {
        const firstChange = namesChangedSet(schedule) ? now : zones.firstChange;
        const ground: Ground = { ...places, followsFrom: isAffected(schedule) ? firstChange : Infinity };
        const wished = isEdited ? edits.stepsOf(schedule) : stepsAfterZoneChange(schedule, zones.before, places, now);
        if (isEdited) requireZones(schedule, wished, ground, planning);
        return reconcile(schedule, withNotice(schedule.steps, wished, now), ground, now);
      });
    if (!isEdited) {
      const dependent = dependentOf(group, records, affected, planning);
      if (dependent) dependents.push(dependent);
      if (!dependent?.canFollow || !options.follows(dependent)) continue;
    }
    changed.push(group);
    needed.push(...records);
  }

  const family = [...new Set(changed.flat().flatMap((schedule) => schedule.family))];
  const policies = writeOut(needed, family, {
    published: record.policies,
    drafts: edits.drafts,
    ...places,
    now,
  });
  return { policies, dependents, ...tell(changed, needed, [...family, ...policies], dependents, planning) };
}

/** A version cannot be moved or prolonged to a time at which none of its zones is in force. */
function requireZones(schedule: Schedule, wished: Step[], places: Places, { record, now }: RulePlanning): void {
  for (const step of wished) {
    if (!step.source || step.isDraft || schedule.steps.includes(step)) continue;
    const old = schedule.steps.find((other) => isSameStep(other, step));
    const at = soonestStart(now, old?.until ?? step.at);
    if (at >= endOfStep(wished, step) || rulesOverTime(step.source, places).at(at).length > 0) continue;
    const absent =
      geographiesOf(step.source.rules).find((id) => idsInForce(versionsOfPlace(places, id), at).length === 0) ?? "";
    const [name, when] = [placeNamer(places)(absent), formatDateTime(at, record.timeZone, record.words)];
    const message = places.sets.has(absent)
      ? `The set “${name}” has no zone in force on ${when}.`
      : `The zone “${name}” is not in force on ${when}. Change the zone's dates first.`;
    throw new Refusal("failed_dependency", message);
  }
}

/** Undefined for a rule that is on a relative of the changing zone, and has nothing to do with this change. */
function dependentOf(
  group: Schedule[],
  needed: NeededRecord[],
  affected: Set<string>,
  { record, zones, sets, now }: RulePlanning,
): FoundDependent | undefined {
  const spans = ruleSpans(group, zones.before, now);
  const ahead = group
    .flatMap(({ steps }) => steps.flatMap((step) => (step.source ? step.records : [])))
    .filter(({ period }) => period.end > now);
  const policy = ahead.find(({ period }) => period.end > zones.firstChange) ?? ahead[0];
  if (!policy) return undefined;
  const geographyIds = geographiesOf(ahead.flatMap(({ rules }) => rules)).filter((id) => affected.has(id));
  const isChanging = (id: string): boolean => zones.before.get(id)?.end !== zones.graph.get(id)?.end;
  if (needed.length === 0 && !geographyIds.some(isChanging)) return undefined;

  const first = needed.toSorted(
    (one, other) => Number(!one.rules) - Number(!other.rules) || one.start - other.start,
  )[0];
  const named = setsNamedBy(
    group.flatMap((schedule) => rulesAhead(schedule, now)),
    sets,
  );
  const isRegrouped = (set: ZoneSet): boolean =>
    set !== record.sets.get(set.id) ||
    set.members.some(({ zoneId }) => !zones.before.has(zoneId) && zones.graph.get(zoneId)?.prevIds.length === 0);
  const changingSets = named.filter(
    (set) => isRegrouped(set) || set.members.some(({ zoneId }) => affected.has(zoneId)),
  );
  let effect = "It is over before the zone changes, so it stays as it is.";
  if (first) {
    const when = formatDateTime(first.start, record.timeZone, record.words);
    const zoneName = (id: string): string => zones.graph.get(id)?.name ?? "an unknown zone";
    const isGone = (id: string): boolean => idsInForce(versionsOf(zones.graph, id), first.start).length === 0;
    const old = ahead.findLast(({ period }) => period.start <= first.start) ?? policy;
    const gone = geographiesOf(old.rules).filter(isGone);
    if (first.rules && changingSets.length > 0) {
      const names = listed(changingSets.map(({ name }) => `“${name}”`));
      effect = `It names ${names}, and is reissued from ${when}.`;
    } else if (!first.rules) {
      const neverStarts = spans.every(({ start }) => start >= first.start);
      effect = `It has no zone left, and ${neverStarts ? "never takes effect" : `ends on ${when}`}.`;
    } else if (gone.length > 0) {
      // Said in full, because without its exception a ban covers more ground than before.
      const sentences = describeRules(first.rules, { zoneName, currency: old.currency, words: record.words });
      const lost = gone.length > 1 ? `${gone.length} of its zones` : `“${gone.map(zoneName)}”`;
      effect = `It is reissued without ${lost}, from ${when}: ${sentences.slice(0, 3).join(" ")}`;
    } else effect = `It is reissued for the new version, from ${when}.`;
  }
  const aliases = group.flatMap(({ records }) => records.map(({ policy_id }) => policy_id));
  const owners = ahead.map((each) => each.record);
  return {
    kind: "policy",
    id: policy.policy_id,
    name: policy.name,
    geographyIds,
    effect,
    canFollow: Boolean(first),
    ...(changingSets.length > 0 && { namesSet: true, mustFollow: changingSets.some(isRegrouped) }),
    aliases,
    owners,
  };
}

/** Reads the outcome back from the records, so that what is shown is what providers will be told. */
function tell(
  changed: Schedule[][],
  needed: NeededRecord[],
  records: (PolicyRecord | NewPolicy)[],
  dependents: FoundDependent[],
  { record, edits, zones, now }: RulePlanning,
): Pick<RulePlan, "consequences" | "cautions" | "ruleChanges"> {
  const published = new Map(withPeriods(records).map((policy) => [policy.policy_id, policy]));
  const outcome = schedulesOf(published);
  const telling: Telling = { now, timeZone: record.timeZone, words: record.words, zones: zones.graph };
  const consequences: Consequence[] = [];
  const cautions: Caution[] = [];
  const ruleChanges: Plan["ruleChanges"] = [];
  const told = new Set<Schedule>();
  for (const group of changed) {
    const draftSteps = group.flatMap((schedule) => edits.stepsOf(schedule).filter(({ isDraft }) => isDraft));
    const stepIds = new Set(
      [...group.flatMap(({ steps }) => steps), ...draftSteps].flatMap(({ id, source }) => (source ? id : [])),
    );
    const ids = [...group.flatMap((schedule) => schedule.records.map(({ policy_id }) => policy_id)), ...stepIds];
    ids.push(...needed.filter(({ step }) => stepIds.has(step?.id ?? "")).map(({ id }) => id));
    const resulting = [...new Set(ids.flatMap((id) => outcome.byRecord.get(id) ?? []))].filter((one) => !told.has(one));
    for (const schedule of resulting) told.add(schedule);
    const [before, after] = [ruleSpans(group, zones.graph, now), ruleSpans(resulting, zones.graph, now)];
    for (const policy of group.flatMap((schedule) => misleadingRecords(schedule, now + NOTICE_MS))) {
      const { wireEnd } = (published.get(policy.policy_id) as PolicyRecord).period;
      consequences.push(correctionConsequence(policy, wireEnd, telling));
    }
    if (before.length + after.length === 0) continue;

    const id = dependents.find(({ aliases }) => aliases.includes(ids[0] ?? ""))?.id ?? ids[0] ?? "";
    consequences.push(ruleConsequence(id, before, after, telling));
    ruleChanges.push({ before, after });
    cautions.push(
      ...tooLate(before, after, telling),
      ...draftSteps.flatMap((step) => {
        const replaced = edits.replaced.get(step);
        const isCalledOff = !group.some((schedule) => edits.stepsOf(schedule).includes(replaced as Step));
        return step.source && replaced && !isCalledOff ? timeInBetween(after, replaced.id, step.at, telling) : [];
      }),
      ...newGround(before, after, { before: zones.before, after: zones.graph }),
    );
  }
  return { consequences, cautions, ruleChanges };
}
