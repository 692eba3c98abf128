import { groupBy } from "@/lib/group-by";
import { isEnding } from "@/lib/mds/policy/ending";
import type { PolicyRecord, RuleSource, Schedule, StepNote } from "./schedules";
import { inOrder, isEffective, isSameStep } from "./steps";
import { writtenOf } from "./written";

interface Reading {
  policies: ReadonlyMap<string, PolicyRecord>;
  noteOf: (record: PolicyRecord) => StepNote;
}

/** Groups the records that name each other, carry out the same step or belong to the same rule. */
export function familiesOf({ policies, noteOf }: Reading): PolicyRecord[][] {
  // Each record points towards another of its family. The one that points nowhere stands for them all.
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => {
    let root = id;
    while (parents.has(root)) root = parents.get(root) as string;
    if (root !== id) parents.set(id, root);
    return root;
  };
  for (const record of policies.values()) {
    const relatedIds = [noteOf(record).step, record.record.ruleId ?? [], record.prev_policies ?? []].flat();
    for (const id of relatedIds) {
      const ownRoot = rootOf(record.policy_id);
      const otherRoot = rootOf(id);
      if (policies.has(id) && ownRoot !== otherRoot) parents.set(ownRoot, otherRoot);
    }
  }
  return [...groupBy(policies.values(), ({ policy_id }) => rootOf(policy_id)).values()];
}

/** A family is one rule, unless policies were merged or split. Its records must be in order of start. */
export function schedulesOfFamily(family: PolicyRecord[], reading: Reading): Schedule[] {
  const { noteOf } = reading;
  const effective = family.filter((record) => isEffective(record, noteOf(record)));
  const overtaken = family.filter((record) => !isEffective(record, noteOf(record)));
  const series = family.map((record) => noteOf(record).series).find(Boolean);
  const ends = endsOfSteps(family, reading);

  const ruleIds = ruleIdsOf(effective, overtaken, reading);
  const byRule = groupBy([...effective, ...overtaken], ({ policy_id }) => ruleIds.get(policy_id) as string);
  const schedules = [...byRule].map(([ruleId, records]): Schedule => ({ ruleId, steps: [], records, family, series }));
  const scheduleOf = (id: string): Schedule | undefined => schedules.find(({ ruleId }) => ruleId === ruleIds.get(id));

  for (const record of effective) addToStep(scheduleOf(record.policy_id) as Schedule, record, ends, reading);
  if (schedules.length > 1) for (const record of effective) endOtherRules(record, scheduleOf, reading);
  for (const schedule of schedules) schedule.steps = inOrder(schedule.steps);
  return schedules;
}

/**
 * The rule of each record, by the record's id. That is stored, except for an adopted record, since another system's
 * feed does not say. Such a record goes on with a rule that it names, if no other record of that rule binds then.
 */
function ruleIdsOf(effective: PolicyRecord[], overtaken: PolicyRecord[], { noteOf }: Reading): Map<string, string> {
  const begunIds = new Set([...effective, ...overtaken].flatMap(({ record }) => record.ruleId ?? []));
  const storedRuleOf = ({ policy_id, record }: PolicyRecord): string | undefined =>
    record.ruleId ?? (begunIds.has(policy_id) ? policy_id : undefined);

  const ruleIds = new Map<string, string>();
  const rulesOfSteps = new Map<string, string>();
  const busyUntil = new Map<string, number>();
  const candidatesFor = (record: PolicyRecord): string[] => {
    const relatedIds = [noteOf(record).step, ...(record.prev_policies ?? [])];
    return [...relatedIds.flatMap((id) => rulesOfSteps.get(id) ?? ruleIds.get(id) ?? []), ...busyUntil.keys()];
  };
  const newRuleFor = (record: PolicyRecord): string => {
    const { step } = noteOf(record);
    return busyUntil.has(step) ? record.policy_id : step;
  };

  for (const record of effective) {
    const isFree = (id: string): boolean => (busyUntil.get(id) ?? 0) <= record.period.start;
    const ruleId = storedRuleOf(record) ?? candidatesFor(record).find(isFree) ?? newRuleFor(record);
    ruleIds.set(record.policy_id, ruleId);
    rulesOfSteps.set(noteOf(record).step, ruleId);
    busyUntil.set(ruleId, isEnding(record) ? (busyUntil.get(ruleId) ?? 0) : record.period.end);
  }
  for (const record of overtaken) {
    const ruleId = storedRuleOf(record) ?? candidatesFor(record)[0] ?? newRuleFor(record);
    ruleIds.set(record.policy_id, ruleId);
    if (!busyUntil.has(ruleId)) busyUntil.set(ruleId, 0);
  }
  return ruleIds;
}

const keyOfStep = ({ step, at }: StepNote): string => `${step} ${at}`;

/** The last word on a step's end may be on a record that was overtaken since. It counts again if that is undone. */
function endsOfSteps(family: PolicyRecord[], { noteOf }: Reading): Map<string, number | null> {
  const inOrderOfWriting = family.toSorted((one, other) => one.published_date - other.published_date);
  return new Map(inOrderOfWriting.map(noteOf).map((note) => [keyOfStep(note), note.until]));
}

function addToStep(
  { steps }: Schedule,
  record: PolicyRecord,
  ends: Map<string, number | null>,
  reading: Reading,
): void {
  const note = reading.noteOf(record);
  const known = steps.findLast((step) => isSameStep({ id: note.step, at: note.at }, step));
  if (known) {
    known.records.push(record);
    return;
  }
  const until = ends.get(keyOfStep(note)) ?? Infinity;
  const source = isEnding(record) ? null : asWritten(reading.policies.get(note.step) ?? record);
  steps.push({ id: note.step, at: note.at, until, source, records: [record] });
}

function asWritten(record: PolicyRecord): RuleSource {
  const written = writtenOf(record);
  if (!written) return record;
  return { ...record, rules: written.rules, record: { ...record.record, datesId: written.dates?.id } };
}

/**
 * A policy that replaces two is a step of the first rule, and an ending with no record of its own in the second.
 *
 *   rule A   A ━━━━━┫ M ━━━━━   M names A and B
 *   rule B   B ━━━━━┫
 */
function endOtherRules(record: PolicyRecord, scheduleOf: (id: string) => Schedule | undefined, reading: Reading): void {
  const { policies, noteOf } = reading;
  const at = record.period.start;
  for (const id of record.prev_policies ?? []) {
    const stopped = policies.get(id);
    const schedule = scheduleOf(id);
    if (!stopped || !schedule || schedule === scheduleOf(record.policy_id)) continue;
    const isStoppedByIt = isEffective(stopped, noteOf(stopped)) && stopped.period.end === at;
    const goesOnThen = schedule.steps.some(
      (step) => step.at === at || step.records.some(({ period }) => period.start === at),
    );
    if (isStoppedByIt && !goesOnThen)
      schedule.steps.push({ id: noteOf(record).step, at, until: Infinity, source: null, records: [] });
  }
}
