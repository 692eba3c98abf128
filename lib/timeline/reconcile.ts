import { isEnding } from "@/lib/mds/policy/ending";
import { newRuleId as newId } from "@/lib/mds/policy/new-id";
import { NOTICE_MS, type Rule } from "@/lib/mds/policy/schema";
import { endOfStep, isSameStep, type PolicyRecord, type Schedule, type Step } from "./schedules";
import { type Ground, type Stretch, stretchesOf } from "./stretches";

/** A policy that must be published, before it is written out in full. */
export interface NeededRecord {
  id: string;
  /** Undefined for an ending that is only plumbing. */
  step?: Step;
  start: number;
  end: number;
  /** Undefined for an ending. */
  rules?: Rule[];
  prevIds: Set<string>;
  series?: string;
}

/** Finds the fewest new records with which a provider, who knows only the records, reads these steps. */
export function reconcile(schedule: Schedule, steps: Step[], ground: Ground, now: number): NeededRecord[] {
  const soonest = now + NOTICE_MS;
  const stretches = steps.flatMap((step, index) => {
    const isOver = (steps[index + 1]?.at ?? Infinity) <= soonest && !step.isDraft;
    return isOver ? [] : stretchesOf(step, Math.max(step.at, soonest), endOfStep(steps, step), ground);
  });
  const needed = recordsForSteps(schedule, steps, stretches, soonest);

  const keptUntil = new Map(stretches.flatMap(({ kept, end }) => (kept ? [[kept, end] as const] : [])));
  for (const { record, at } of recordsToStop(schedule, steps, keptUntil, soonest)) {
    const hasBound = !isEnding(record) && at > record.period.start;
    // Naming a record also stops all that came before it, so nothing that is kept may lie in between.
    const isClear = (start: number): boolean =>
      !stretches.some((stretch) => stretch.kept && stretch.end > start && stretch.start < at) &&
      !steps.some((step) => !step.source && step.records.length > 0 && start <= step.at && step.at < at);
    const canStop = (other: NeededRecord): boolean =>
      (other.start === at || (!hasBound && other.start < at && isClear(other.start))) && reachesReaders(other, record);
    let stopper = needed.filter(canStop).sort((one, other) => one.start - other.start)[0];
    if (!stopper) {
      // What replaces nothing can be withdrawn at once, which takes it off providers' lists.
      const start = hasBound || record.prev_policies ? at : soonest;
      stopper = { id: newId(), start, end: Infinity, prevIds: new Set(), series: schedule.series };
      needed.push(stopper);
    }
    stopper.prevIds.add(record.policy_id);
    // A version that is moved to a later date names its old self, so that a reader can tell where it went.
    const moved = needed.find(
      ({ step, rules, start }) => rules && step?.id === stepIdOf(schedule, record) && start > at,
    );
    if (!hasBound) moved?.prevIds.add(record.policy_id);
  }
  return needed.filter(({ rules, step, prevIds }) => rules || step?.isDraft || prevIds.size > 0);
}

function stepIdOf(schedule: Schedule, record: PolicyRecord): string | undefined {
  return schedule.steps.find((step) => step.records.includes(record))?.id;
}

/** A record for each stretch and each ending that has none yet. Each names the record that binds just before it. */
function recordsForSteps(schedule: Schedule, steps: Step[], stretches: Stretch[], soonest: number): NeededRecord[] {
  const { series } = schedule;
  const needed: NeededRecord[] = [];
  const published = schedule.records.filter((record) => !isEnding(record) && record.period.start < record.period.end);
  let previousId = published.findLast(({ period }) => period.start < soonest)?.policy_id;
  for (const step of steps) {
    for (const { kept, rules, start, end } of stretches.filter((stretch) => stretch.step === step)) {
      const id = kept?.policy_id ?? (step.isDraft && start === step.at ? step.id : newId());
      if (rules) {
        const lifted = schedule.records.filter((record) => isEnding(record) && record.period.start === start);
        const prevIds = [previousId ?? [], lifted.map(({ policy_id }) => policy_id)].flat();
        needed.push({ id, step, start, end, rules, prevIds: new Set(prevIds), series });
      }
      previousId = id;
    }
    if (step.source || step.at < soonest || schedule.steps.some((known) => isSameStep(known, step))) continue;
    const prevIds = new Set<string>();
    const last = needed.at(-1);
    if (last?.rules && last.end === step.at && last.step && last.step.until > step.at) {
      // The ending is a record of its own, so that it can be cancelled or moved in its turn.
      last.end = last.step.until;
      prevIds.add(last.id);
    }
    // An ending after the rule's zones have retired stops nothing yet. It is recorded in case they stay after all.
    const isAfterGap = !stretches.some(({ end }) => end === step.at) && step.at > soonest;
    if (isAfterGap && previousId) prevIds.add(previousId);
    needed.push({ id: step.isDraft ? step.id : newId(), step, start: step.at, end: Infinity, prevIds, series });
  }
  return needed;
}

/** The published records that would bind, or end something, for longer than the steps say, and when each must stop. */
function recordsToStop(
  schedule: Schedule,
  steps: Step[],
  keptUntil: Map<PolicyRecord, number>,
  soonest: number,
): { record: PolicyRecord; at: number }[] {
  const rules = schedule.records
    .filter((record) => !isEnding(record))
    .map((record) => ({ record, at: keptUntil.get(record) ?? Math.max(record.period.start, soonest) }))
    .filter(({ record, at }) => record.period.wireEnd > at);
  const endings = schedule.steps
    .filter((step) => !step.source && step.at >= soonest && !steps.some((other) => isSameStep(other, step)))
    .flatMap(({ records, at }) => records.map((record) => ({ record, at })));
  return [...rules, ...endings].sort((one, other) => one.at - other.at);
}

/** Every provider who can read a private policy must be able to read what stops it. An ending is made so. */
function reachesReaders({ rules, step }: NeededRecord, stopped: PolicyRecord): boolean {
  if (!rules || !stopped.record.private) return true;
  return (stopped.provider_ids ?? []).every((id) => step?.source?.provider_ids?.includes(id));
}
