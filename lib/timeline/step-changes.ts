import { newId } from "@/lib/mds/new-id";
import { badField, Refusal } from "@/lib/refusal";
import type { Step } from "./schedules";
import { soonestStart } from "./soonest";
import { endOfStep, hasBegun, inOrder, isSameStep } from "./steps";

// Each function takes a schedule's steps and returns them as staff wish them to be. None knows of records.

function endingAt(at: number, id: string = newId()): Step {
  return { id, at, until: Infinity, source: null, records: [] };
}

export function withEnding(steps: Step[], at: number): Step[] {
  return inOrder([...steps, endingAt(at)]);
}

export function withoutStep(steps: Step[], step: Step): Step[] {
  return steps.filter((other) => other !== step);
}

export function withStepMoved(steps: Step[], step: Step, at: number, until = step.until): Step[] {
  if (steps.some((other) => other !== step && other.at === at && other.source)) {
    throw badField("start_date", "another version of this rule starts at that very time");
  }
  return inOrder([...steps.filter((other) => other !== step && other.at !== at), { ...step, at, until, records: [] }]);
}

/**
 * A version that was stopped too late binds for a few minutes, and the one before it then resumes. If that one is now
 * moved or cancelled in its turn, the remnant must not take over.
 *
 *   X ━━┫ Y ━┫ X ━━━━━   all within the twenty minutes: to staff there is only X
 */
export function withoutRemnantsBefore(steps: Step[], resumed: Step, now: number): Step[] {
  const first = steps.find(({ id, at }) => id === resumed.id && at > now);
  if (!first || resumed.at >= soonestStart(now)) return steps;
  return steps.filter(({ at }) => at < first.at || at >= resumed.at);
}

/** The ending that comes straight after a step, if one does. */
function endingAfter(steps: Step[], step: Step): Step | undefined {
  const next = steps[steps.indexOf(step) + 1];
  return next?.source === null ? next : undefined;
}

/** When a version is meant to end, if no other version takes over first. */
export function plannedEnd(steps: Step[], step: Step): number {
  return Math.min(step.until, endingAfter(steps, step)?.at ?? Infinity);
}

/** Gives a version another start, another end (Infinity for none) or both. What is not given stays. */
export function withDates(steps: Step[], step: Step, dates: { start?: number; end?: number }, now: number): Step[] {
  const soonest = soonestStart(now);
  const name = `“${step.source?.name}”`;
  const hasOtherStart = dates.start !== undefined && dates.start !== step.at;
  if (hasOtherStart && hasBegun(step, now)) throw new Refusal("conflict", `${name} has already taken effect.`);
  // What starts within the twenty minutes is already as early as it can be.
  const moves = hasOtherStart && Math.max(dates.start ?? 0, step.at) > soonest;
  if (endOfStep(steps, step) <= now) throw new Refusal("conflict", `${name} is over.`);

  const start = moves ? Math.max(dates.start ?? 0, soonest) : step.at;
  const changesEnd = dates.end !== undefined && dates.end !== plannedEnd(steps, step);
  const end = dates.end ?? plannedEnd(steps, step);
  if (end <= start) {
    const tooSoon = dates.start !== undefined && end > dates.start;
    throw badField(
      "end_date",
      `must be after it starts${tooSoon ? ", which is 20 minutes from now at the soonest" : ""}`,
    );
  }
  const ending = endingAfter(steps, step);
  const others = changesEnd && ending ? withoutStep(steps, ending) : steps;
  if (moves) return withStepMoved(others, step, start, changesEnd ? end : step.until);
  if (!changesEnd) return steps;

  const next = others[others.indexOf(step) + 1];
  const isBackToOwnEnd = end === step.until;
  if (next && Number.isFinite(end) && end > next.at && !isBackToOwnEnd) {
    throw new Refusal("conflict", `Another version of ${name} takes over before then. Move or cancel that one first.`);
  }
  if (end >= step.until) return others.map((other) => (other === step ? { ...step, until: end } : other));
  const stops = Math.max(end, soonest);
  return stops < (next?.at ?? Infinity) ? withEnding(others, stops) : others;
}

/**
 * Adds a draft's step after the one that it replaces. Planned steps that it overtakes go, up to the time `overtakesUntil`.
 * Returns undefined if another step has replaced that one by then.
 */
export function withSuccessor(
  steps: Step[],
  replaced: Step,
  successor: Step,
  { overtakesUntil, instead }: { overtakesUntil: number; instead: boolean },
): Step[] | undefined {
  const later = steps.filter(({ at }) => at > replaced.at);
  const ending = endingAfter(steps, replaced);
  const calledOff = instead ? [replaced, ending] : [];
  if (later.some((step) => step.at <= successor.at && !calledOff.includes(step))) return undefined;
  // An end date beyond a planned ending says that the rule is to go on.
  if (ending && Number.isFinite(successor.until) && successor.until > ending.at) calledOff.push(ending);
  const isOvertaken = ({ at }: Step): boolean => successor.at <= at && at <= overtakesUntil;
  return inOrder([...steps.filter((step) => !isOvertaken(step) && !calledOff.includes(step)), successor]);
}

/**
 * The steps that a wish comes to. A planned ending that is left with nothing to end goes, since staff no longer see it
 * and it would catch a version that is later moved or prolonged past it.
 */
export function withNotice(before: Step[], wished: Step[], now: number): Step[] {
  const soonest = soonestStart(now);
  return unchangedUntil(soonest, before, wished).filter((step, index, steps) => {
    const earlier = steps[index - 1];
    return step.source || step.isDraft || step.at < soonest || (earlier?.source && earlier.until > step.at);
  });
}

/** Providers are owed twenty minutes' notice. Until then everything stays as it was, whatever is wished. */
function unchangedUntil(soonest: number, before: Step[], wished: Step[]): Step[] {
  const fixed = before.filter(({ at }) => at < soonest);
  const later = wished.filter(({ at }) => at >= soonest);
  const running = fixed.at(-1);
  const wanted = wished.findLast(({ at }) => at < soonest);
  if (wanted && isSameStep(wanted, running)) return [...fixed.slice(0, -1), wanted, ...later];
  if (!running || later[0]?.at === soonest) return [...fixed, ...later];
  const resumes = wanted?.source && wanted.until > soonest;
  return [...fixed, resumes ? { ...wanted, at: soonest, records: [] } : endingAt(soonest), ...later];
}
