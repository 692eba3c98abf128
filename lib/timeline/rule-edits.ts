import { Refusal } from "@/lib/refusal";
import { requireNoClosureBan } from "./closure-bans";
import { partsOfNewDates } from "./parts";
import type { Planning } from "./planning";
import { addDraft } from "./rule-drafts";
import { fateOfRecord } from "./rule-outlook";
import {
  type PolicyRecord,
  type RuleSource,
  type Schedule,
  type Schedules,
  type Step,
  schedulesOf,
  seriesOf,
  stepOfRecord,
} from "./schedules";
import { soonestStart } from "./soonest";
import { plannedEnd, withDates, withEnding, withoutRemnantsBefore, withoutStep, withStepMoved } from "./step-changes";
import { endOfStep, hasBegun, isSameStep, recordAt } from "./steps";
import { inOrderOfMoving, type Move } from "./wish-order";
import type { DateWish, EndingWish, Subject, Wish } from "./wishes";

/** A published policy that a wish names, and where it stands in its rule. */
interface Target {
  record: PolicyRecord;
  schedule: Schedule;
  /** As it was published. Undefined if it was cancelled, or replaced before it started. */
  step: Step | undefined;
}

/** The steps that wishes about policies ask for. Each wish goes on from the steps as the wishes before it left them. */
export class RuleEdits {
  /** The wished steps of each schedule that is touched, new schedules too. */
  readonly steps = new Map<Schedule, Step[]>();
  /** The drafts by id, with one for each date of a draft that has several. */
  readonly drafts = new Map<string, RuleSource>();
  /** For each draft's step, the step of the version that it replaces. */
  readonly replaced = new Map<Step, Step>();
  /** The schedules that hold a draft with a problem. */
  readonly faulty = new Set<Schedule>();
  private readonly subjects = new Map<Schedule, Subject>();

  stepsOf(schedule: Schedule): Step[] {
    return this.steps.get(schedule) ?? schedule.steps;
  }

  /** `id` is that of the policy that the wish names. */
  set(schedule: Schedule, steps: Step[], id: string): void {
    this.steps.set(schedule, steps);
    this.subjects.set(schedule, { kind: "policy", id });
  }

  /** The wish to blame if these edited schedules turn out to be impossible. */
  subjectOf(schedules: Schedule[]): Subject {
    return schedules.flatMap((schedule) => this.subjects.get(schedule) ?? [])[0] as Subject;
  }
}

/** Carries out the wishes about policies. Drafts come last, so that they replace the versions as the other wishes leave them. */
export function editRules(all: Wish[], planning: Planning): RuleEdits {
  const edits = new RuleEdits();
  const wishes = all.filter((wish) => wish.kind === "policy");
  const dates = new DateEdits(edits, planning);
  const ofDates = wishes.filter((wish): wish is DateWish => ["cancel", "reschedule", "correct"].includes(wish.action));
  for (const wish of inOrderOfMoving(ofDates, (each) => dates.moveOf(each))) {
    planning.attempt(
      wish,
      () => dates.change(wish),
      () => dates.replacementsFor(wish),
    );
  }
  for (const wish of wishes) if (wish.action === "end") planning.attempt(wish, () => dates.end(wish));

  const drafts = wishes.filter((wish) => wish.action === "publish" && wish.kind === "policy");
  // Of the parts of a split, the first to start carries on the old rule.
  drafts.sort((one, other) => planning.dateOf(one.start) - planning.dateOf(other.start));
  const claimed = new Set<string>();
  for (const wish of drafts) addDraft(wish, { edits, planning, claimed });
  return edits;
}

class DateEdits {
  private readonly schedules: Schedules;
  private readonly now: number;

  constructor(
    private readonly edits: RuleEdits,
    private readonly planning: Planning,
  ) {
    this.schedules = schedulesOf(planning.record.policies);
    this.now = planning.now;
  }

  private find(id: string): Target | undefined {
    const record = this.planning.record.policies.get(id);
    const schedule = this.schedules.byRecord.get(id);
    return record && schedule && { record, schedule, step: stepOfRecord(this.schedules, record, this.now) };
  }

  private require(id: string): Target {
    const target = this.find(id);
    if (!target) throw new Refusal("not_found", `No published policy has the id ${id}.`);
    requireNoClosureBan(target.record);
    return target;
  }

  /** The target's step among the wished ones. */
  private wishedStep({ schedule, step }: Target): Step | undefined {
    return this.edits.stepsOf(schedule).find((other) => isSameStep(other, step));
  }

  moveOf(wish: DateWish): Move | undefined {
    const { schedule, step } = this.find(wish.id) ?? {};
    if (wish.action !== "reschedule" || !schedule || !step) return undefined;
    if (wish.start !== undefined && wish.start !== step.at) return { from: step.at, to: wish.start };
    return { from: plannedEnd(schedule.steps, step), to: wish.end ?? Infinity };
  }

  change(wish: DateWish): void {
    const target = this.require(wish.id);
    const { record, schedule } = target;
    if (wish.action === "correct") {
      this.edits.set(schedule, this.edits.stepsOf(schedule), wish.id);
    } else if (wish.action === "cancel" && wish.all) {
      for (const each of seriesOf(this.schedules, schedule)) {
        const steps = this.edits.stepsOf(each);
        const begun = steps.filter(({ at }) => at <= this.now);
        if (begun.length < steps.length) this.edits.set(each, begun, wish.id);
      }
    } else {
      const step = this.wishedStep(target);
      const isCancelledTwice = wish.action === "cancel" && target.step && !step;
      if (isCancelledTwice) return;
      if (!step) throw new Refusal("conflict", `“${record.name}” was cancelled or replaced already.`);
      this.edits.set(schedule, withoutRemnantsBefore(this.edits.stepsOf(schedule), step, this.now), wish.id);
      if (wish.action === "cancel") this.cancel(target, step);
      else this.reschedule(target, step, wish.start, wish.end === null ? Infinity : wish.end);
    }
  }

  /** The version that has taken the place of the one that a refused wish names, if that is why it was refused. */
  replacementsFor(wish: DateWish): string[] {
    const target = this.find(wish.id);
    if (!target) return [];
    if (!target.step) return this.replacementsAt(target, target.record.start_date);
    const changesOnlyEnd = wish.action === "reschedule" && (wish.start ?? target.step.at) === target.step.at;
    return changesOnlyEnd ? this.replacementsAt(target, Math.max(this.now, (wish.end ?? 0) - 1)) : [];
  }

  /** The later version that applies at a time, or that is to start in place of one that never does. */
  private replacementsAt({ record, schedule, step }: Target, at: number): string[] {
    const wasCancelled = fateOfRecord(this.schedules, record, this.now)?.what === "cancelled";
    if (wasCancelled) return [];
    const newer = schedule.steps.filter((other) => {
      if (step) return other.at > step.at;
      return other.records.some(({ published_date }) => published_date > record.published_date);
    });
    const replacement = newer.findLast((other) => other.at <= at) ?? (step ? undefined : newer[0]);
    const id = replacement?.source && recordAt(replacement, at)?.policy_id;
    return id ? [id] : [];
  }

  /** Ends a version. One that has not started by then is cancelled. */
  end(wish: EndingWish): void {
    const target = this.require(wish.id);
    const { record, schedule } = target;
    const step = this.wishedStep(target);
    const asked = this.planning.dateOf(wish.at);
    const at = soonestStart(this.now, asked);
    const hasNotStarted = step?.source && step.at > this.now && asked <= step.at;
    if (hasNotStarted) {
      this.cancel(target, step);
      this.planning.cancelledIds.add(wish.id);
      return;
    }

    const steps = this.edits.stepsOf(schedule);
    // To end an ending is to bring it forward.
    const version = step && !step.source ? steps[steps.indexOf(step) - 1] : step;
    const isAppliedThen = version?.source && version.at < at && at < endOfStep(steps, version);
    if (isAppliedThen) {
      this.setDates(target, version, withEnding(steps, at));
      return;
    }
    const isDoneByAnotherWish = version && !schedule.steps.includes(steps[steps.indexOf(version) + 1] ?? version);
    if (isDoneByAnotherWish && plannedEnd(steps, version) === at) return;

    const byIds = this.replacementsAt(target, at);
    if (byIds.length > 0) {
      const message = `“${record.name}” is replaced by a later version by then.`;
      const overtaken = { id: wish.id, byIds };
      this.planning.report(wish, { code: "predecessor-superseded", field: "end_date", message, overtaken });
    } else if (!target.step) throw new Refusal("conflict", `“${record.name}” was cancelled or replaced already.`);
    else {
      const message = "The rule that it ends is over by then.";
      this.planning.report(wish, { code: "dates-out-of-order", field: "start_date", message });
    }
  }

  private cancel({ schedule, record }: Target, step: Step): void {
    if (hasBegun(step, this.now)) {
      const message =
        record.period.start > this.now
          ? `This record only continues “${record.name}”, which has taken effect. End the rule, or cancel the change to its zone.`
          : `“${record.name}” has already taken effect.${step.source ? " End it instead." : ""}`;
      throw new Refusal("conflict", message);
    }
    for (const [other, same] of this.sharing(schedule, step)) {
      this.edits.set(other, withoutStep(this.edits.stepsOf(other), same), record.policy_id);
    }
  }

  private reschedule(target: Target, step: Step, start: number | undefined, end: number | undefined): void {
    const { schedule, record } = target;
    const steps = this.edits.stepsOf(schedule);
    if (!step.source) {
      // The date of an ending is the end of the version before it.
      const ended = steps[steps.indexOf(step) - 1];
      if (step.at <= this.now || !ended?.source) throw new Refusal("conflict", "This ending has already taken effect.");
      this.setDates(target, ended, withDates(steps, ended, { end: start }, this.now));
      return;
    }
    // A record that continues a running rule has a start of its own, which a client may send back unchanged.
    const isOwnStart = step.records.some(({ start_date }) => start_date === start) && step.at <= this.now;
    const wished = withDates(steps, step, { start: isOwnStart ? undefined : start, end }, this.now);
    const { at } = changedStep(steps, wished, step);
    const others = at === step.at ? [] : this.sharing(schedule, step).filter(([other]) => other !== schedule);
    const moved = others.map(([other, same]) => ({ other, steps: withStepMoved(this.edits.stepsOf(other), same, at) }));
    this.setDates(target, step, wished);
    for (const each of moved) this.edits.set(each.other, each.steps, record.policy_id);
  }

  /** Takes steps in which one version has other dates, and notes that as parts of the decision. */
  private setDates({ schedule, record }: Target, version: Step, wished: Step[]): void {
    const steps = this.edits.stepsOf(schedule);
    const changed = changedStep(steps, wished, version);
    const before = { start: version.at, end: plannedEnd(steps, version) };
    const after = { start: changed.at, end: plannedEnd(wished, changed) };
    this.planning.parts.push(
      ...partsOfNewDates("policy", recordAt(version, this.now)?.policy_id ?? version.id, before, after),
    );
    this.edits.set(schedule, wished, record.policy_id);
  }

  /** A step in each schedule that has it. A policy that replaces several is a step in all of theirs. */
  private sharing(schedule: Schedule, step: Step): [Schedule, Step][] {
    const related = new Set(schedule.family.flatMap(({ policy_id }) => this.schedules.byRecord.get(policy_id) ?? []));
    return [...related].flatMap((other) => {
      const same = this.edits.stepsOf(other).filter((each) => isSameStep(each, step));
      return same.map((each): [Schedule, Step] => [other, each]);
    });
  }
}

/** What has become of a step, after an edit that may have given it other dates. */
function changedStep(before: Step[], after: Step[], step: Step): Step {
  return after.find((other) => other.id === step.id && !before.includes(other)) ?? step;
}
