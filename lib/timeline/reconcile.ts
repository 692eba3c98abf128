import { newId } from "@/lib/mds/new-id";
import { isEnding } from "@/lib/mds/policy/ending";
import type { Rule } from "@/lib/mds/policy/schema";
import type { PolicyRecord, Schedule, Step } from "./schedules";
import { soonestStart } from "./soonest";
import { endOfStep, isOnDates, isSameStep } from "./steps";
import { type Ground, type Stretch, stretchesOf } from "./stretches";
import { stretchesOnDates } from "./stretches-on-dates";

// A provider knows one rule: a policy binds from its start until its end, or until the start of a policy that names it.
// Published records cannot change, so wished steps are reached only by adding records. Here Y is moved later:
//
//   published   X ━━━━━━━━┫ Y ━━━━━━━━━━━━━━━━
//   wished      X ━━━━━━━━━━━━━━━━━━┫ Y ━━━━━━
//   stretches   kept      ┃ new     ┃ new
//   needed                  X' ━━━━━┫ Y' ━━━━━   X' names X and stops Y. Y' names X', and Y as its old self.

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
  ruleId: string;
  series?: string;
}

/** A rule as it is published, and as it is wished to be. */
interface Comparison {
  schedule: Schedule;
  wished: Step[];
  /** The wished steps from `soonest` on, divided among records. */
  stretches: Stretch[];
  /** Nothing before this can change. */
  soonest: number;
}

/** A published record that would bind, or end something, for longer than is wished, and when it must stop. */
interface Stop {
  record: PolicyRecord;
  at: number;
}

/** Finds the fewest new records with which a provider, who knows only the records, reads the wished steps. */
export function reconcile(schedule: Schedule, wished: Step[], ground: Ground, now: number): NeededRecord[] {
  const soonest = soonestStart(now);
  const isOver = (step: Step, index: number): boolean =>
    !step.isDraft && (wished[index + 1]?.at ?? Infinity) <= soonest;
  const stretches = wished
    .filter((step, index) => !isOver(step, index))
    .flatMap((step) => stretchesOfStep(step, Math.max(step.at, soonest), endOfStep(wished, step), ground));
  const comparison: Comparison = { schedule, wished, stretches, soonest };

  const needed = recordsForSteps(comparison);
  for (const stop of stopsOf(comparison)) {
    let stopper = earliest(needed.filter((candidate) => canStop(candidate, stop, comparison)));
    if (!stopper) {
      stopper = plumbingFor(stop, comparison);
      needed.push(stopper);
    }
    stopper.prevIds.add(stop.record.policy_id);
    // A version that is moved to a later date names its old self, so that a reader can tell where it went.
    if (!hasBound(stop)) laterSelfOf(stop, needed, schedule)?.prevIds.add(stop.record.policy_id);
  }
  return needed.filter(doesSomething);
}

function stretchesOfStep(step: Step, start: number, end: number, ground: Ground): Stretch[] {
  if (!isOnDates(step)) return stretchesOf(step, start, end, ground);
  const dates = ground.namedDates.get(step.source?.record.datesId ?? "");
  const stretches = dates ? stretchesOnDates(step, dates, start, end, ground) : [];
  // A draft with no day is still shown, beside the problem that `requireDates` finds with it.
  return step.isDraft && stretches.length === 0 ? stretchesOf(step, start, end, ground).slice(0, 1) : stretches;
}

function earliest(records: NeededRecord[]): NeededRecord | undefined {
  return records.toSorted((one, other) => one.start - other.start)[0];
}

/** An ending that stops nothing is left out, unless it is a draft, which is always published. */
function doesSomething({ rules, step, prevIds }: NeededRecord): boolean {
  return Boolean(rules || step?.isDraft) || prevIds.size > 0;
}

/** A record for each stretch and each ending that has none yet. Each names the record that binds just before it. */
function recordsForSteps(comparison: Comparison): NeededRecord[] {
  const { schedule, wished, stretches, soonest } = comparison;
  const { ruleId, series } = schedule;
  const needed: NeededRecord[] = [];
  let previousId = lastToBindBefore(schedule, soonest)?.policy_id;

  for (const step of wished) {
    for (const [index, { kept, rules, start, end }] of stretches.filter((stretch) => stretch.step === step).entries()) {
      const isDraftItself = step.isDraft && index === 0;
      const id = kept?.policy_id ?? (isDraftItself ? step.id : newId());
      if (rules) {
        // A run of named dates ends by itself, so the next does not replace it.
        const replacedIds = previousId && !isOnDates(step) ? [previousId] : [];
        const prevIds = new Set([...replacedIds, ...endingIdsAt(schedule, start)]);
        needed.push({ id, step, start, end, rules, prevIds, ruleId, series });
      }
      previousId = id;
    }
    if (isNewEnding(step, comparison)) needed.push(recordForEnding(step, needed.at(-1), previousId, comparison));
  }
  return needed;
}

function lastToBindBefore({ records }: Schedule, time: number): PolicyRecord | undefined {
  const bindsBefore = ({ period }: PolicyRecord): boolean => period.start < Math.min(period.end, time);
  return records.findLast((record) => !isEnding(record) && bindsBefore(record));
}

/** A record that starts just when the rule was to end names that ending, and so lifts it. */
function endingIdsAt({ records }: Schedule, at: number): string[] {
  return records.filter((record) => isEnding(record) && record.period.start === at).map(({ policy_id }) => policy_id);
}

function isNewEnding(step: Step, { schedule, soonest }: Comparison): boolean {
  const isPublished = schedule.steps.some((known) => isSameStep(known, step));
  return !step.source && step.at >= soonest && !isPublished;
}

/**
 * An ending is a record of its own, so that it can be cancelled or moved in its turn. A new record just before it
 * therefore keeps its step's own end, and is stopped by the ending.
 */
function recordForEnding(
  step: Step,
  lastNeeded: NeededRecord | undefined,
  previousId: string | undefined,
  { schedule, wished, stretches, soonest }: Comparison,
): NeededRecord {
  const prevIds = new Set<string>();
  const ownEnd = lastNeeded?.step?.until ?? 0;
  const cutsLastShort = lastNeeded?.rules && lastNeeded.end === step.at && ownEnd > step.at;
  if (cutsLastShort && !isOnDates(lastNeeded.step)) {
    lastNeeded.end = ownEnd;
    prevIds.add(lastNeeded.id);
  }
  // An ending after the rule's zones have retired stops nothing yet. It is recorded in case they stay after all.
  const comesAfterGap = step.at > soonest && !stretches.some(({ end }) => end === step.at);
  // So is one after named dates have run out, in case more are added.
  const endsNamedDates = isOnDates(wished[wished.indexOf(step) - 1]);
  if ((comesAfterGap || endsNamedDates) && previousId) prevIds.add(previousId);

  const { ruleId, series } = schedule;
  return { id: step.isDraft ? step.id : newId(), step, start: step.at, end: Infinity, prevIds, ruleId, series };
}

/** In order of time. */
function stopsOf({ schedule, wished, stretches, soonest }: Comparison): Stop[] {
  const keptUntil = new Map(stretches.map(({ kept, end }) => [kept, end]));
  const ofVersions = schedule.records
    .filter((record) => !isEnding(record))
    .map((record) => ({ record, at: keptUntil.get(record) ?? Math.max(record.period.start, soonest) }))
    .filter(({ record, at }) => record.period.wireEnd > at);

  const isUnwantedEnding = (step: Step): boolean =>
    !step.source && step.at >= soonest && !wished.some((other) => isSameStep(other, step));
  const ofEndings = schedule.steps
    .filter(isUnwantedEnding)
    .flatMap(({ records, at }) => records.map((record) => ({ record, at })));
  return [...ofVersions, ...ofEndings].sort((one, other) => one.at - other.at);
}

/** Whether the record binds for some time before it stops. If not, it is stopped before it starts. */
function hasBound({ record, at }: Stop): boolean {
  return !isEnding(record) && at > record.period.start;
}

/** A record that binds must be stopped at the very time. One that never is to can also be stopped ahead of it. */
function canStop(candidate: NeededRecord, stop: Stop, comparison: Comparison): boolean {
  if (!reachesReaders(candidate, stop.record)) return false;
  if (candidate.start === stop.at) return true;
  return !hasBound(stop) && candidate.start < stop.at && !keepsAnythingBetween(candidate.start, stop.at, comparison);
}

/** Naming a record also stops all that came before it, so nothing that is kept may lie in between. */
function keepsAnythingBetween(from: number, until: number, { wished, stretches }: Comparison): boolean {
  const keepsVersion = stretches.some(({ kept, start, end }) => kept && start < until && from < end);
  const publishedEndings = wished.filter(({ source, records }) => !source && records.length > 0);
  const keepsEnding = publishedEndings.some(({ at }) => from <= at && at < until);
  return keepsVersion || keepsEnding;
}

/** Every provider who can read a private policy must be able to read what stops it. An ending is made so. */
function reachesReaders({ rules, step }: NeededRecord, stopped: PolicyRecord): boolean {
  if (!rules || !stopped.record.private) return true;
  return (stopped.provider_ids ?? []).every((id) => step?.source?.provider_ids?.includes(id));
}

/** An ending that nobody asked for, where no other new record can stop a published one. */
function plumbingFor(stop: Stop, { schedule: { ruleId, series }, soonest }: Comparison): NeededRecord {
  // What replaces nothing can be withdrawn at once, which takes it off providers' lists.
  const canGoAtOnce = !hasBound(stop) && !stop.record.prev_policies;
  return { id: newId(), start: canGoAtOnce ? soonest : stop.at, end: Infinity, prevIds: new Set(), ruleId, series };
}

/** The first new record, after the stop, of the step that the stopped record was to carry out. */
function laterSelfOf({ record, at }: Stop, needed: NeededRecord[], { steps }: Schedule): NeededRecord | undefined {
  const stepId = steps.find(({ records }) => records.includes(record))?.id;
  return needed.find(({ step, rules, start }) => rules && step?.id === stepId && start > at);
}
