import { newRuleId as newId } from "@/lib/mds/policy/new-id";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import { Refusal } from "@/lib/refusal";
import {
  endOfStep,
  isEffective,
  type PolicyRecord,
  type RuleSource,
  type Schedule,
  type Schedules,
  type Step,
  seriesOf,
  stepOfRecord,
} from "./schedules";
import { plannedEnd, withDates, withoutStep, withStepMoved, withSuccessor } from "./step-changes";
import type { DateWish, PolicyDraftWish, Problem } from "./wishes";

/** Collects the steps that wishes about policies ask for. */
export class RuleEdits {
  /** The wished steps of each schedule that is touched, new schedules too. */
  readonly steps = new Map<Schedule, Step[]>();
  /** The drafts by id, with one for each date of a draft that has several. */
  readonly drafts = new Map<string, RuleSource>();
  /** For each draft's step, the step of the version that it replaces. */
  readonly replaced = new Map<Step, Step>();
  readonly problems: Problem[] = [];
  private readonly claimed = new Set<string>();

  constructor(
    private readonly policies: ReadonlyMap<string, PolicyRecord>,
    private readonly schedules: Schedules,
    private readonly now: number,
  ) {}

  stepsOf(schedule: Schedule): Step[] {
    return this.steps.get(schedule) ?? schedule.steps;
  }

  changeDates(wish: DateWish): void {
    const record = this.policies.get(wish.id) as PolicyRecord;
    const schedule = this.schedules.byRecord.get(wish.id) as Schedule;
    if (wish.action === "correct") {
      this.steps.set(schedule, schedule.steps);
    } else if (wish.action === "cancel" && wish.all) {
      for (const each of seriesOf(this.schedules, schedule)) {
        const begun = each.steps.filter(({ at }) => at <= this.now);
        if (begun.length < each.steps.length) this.steps.set(each, begun);
      }
    } else {
      const step = stepOfRecord(this.schedules, record, this.now);
      if (!step) throw new Refusal("conflict", `“${record.name}” was cancelled or replaced already.`);
      if (wish.action === "cancel") this.cancel(schedule, step, record);
      else this.reschedule(schedule, step, wish.start, wish.end === null ? Infinity : wish.end);
    }
  }

  private cancel(schedule: Schedule, step: Step, record: PolicyRecord): void {
    if (step.at <= this.now) {
      const message =
        record.period.start > this.now
          ? `This record only continues “${record.name}”, which has taken effect. End the policy, or cancel the change to its zone.`
          : `“${record.name}” has already taken effect.${step.source ? " End it instead." : ""}`;
      throw new Refusal("conflict", message);
    }
    for (const [other, same] of this.sharing(schedule, step)) this.steps.set(other, withoutStep(other.steps, same));
  }

  private reschedule(schedule: Schedule, step: Step, start: number | undefined, end: number | undefined): void {
    const { steps } = schedule;
    if (!step.source) {
      // The date of an ending is the end of the version before it.
      const ended = steps[steps.indexOf(step) - 1];
      if (step.at <= this.now || !ended?.source) throw new Refusal("conflict", "This ending has already taken effect.");
      this.steps.set(schedule, withDates(steps, ended, { end: start }, this.now));
      return;
    }
    // A record that continues a running rule has a start of its own, which a client may send back unchanged.
    const isOwnStart = step.records.some(({ start_date }) => start_date === start) && step.at <= this.now;
    const wished = withDates(steps, step, { start: isOwnStart ? undefined : start, end }, this.now);
    this.steps.set(schedule, wished);
    const at = wished.find((other) => other.id === step.id && !steps.includes(other))?.at ?? step.at;
    for (const [other, same] of at === step.at ? [] : this.sharing(schedule, step)) {
      if (other !== schedule) this.steps.set(other, withStepMoved(other.steps, same, at));
    }
  }

  /** A step in each schedule that has it. A policy that replaces several is a step in all of theirs. */
  private sharing(schedule: Schedule, step: Step): [Schedule, Step][] {
    return this.schedules.all
      .filter(({ family }) => family === schedule.family)
      .flatMap((other) =>
        other.steps
          .filter(({ id, at }) => id === step.id && at === step.at)
          .map((same): [Schedule, Step] => [other, same]),
      );
  }

  publish({ policy, start, dates, instead = false }: PolicyDraftWish): void {
    const soonest = this.now + NOTICE_MS;
    const periods = dates ?? [{ start_date: start, end_date: policy.end_date }];
    for (const [index, { start_date = 0, end_date = Infinity }] of periods.entries()) {
      const source = index === 0 ? { ...policy } : this.forAnotherDate(policy);
      const id = source.policy_id;
      const isEnding = source.rules.length === 0;
      const at = Math.max(start_date, soonest);
      const step: Step = {
        id,
        at,
        until: isEnding ? Infinity : end_date,
        source: isEnding ? null : source,
        records: [],
        isDraft: true,
      };
      this.drafts.set(id, source);
      if (step.until <= at) {
        const message = `It would end before it starts${at === start_date ? "" : ": providers are owed 20 minutes' notice from publication"}.`;
        this.problems.push({ draftId: policy.policy_id, code: "dates-out-of-order", field: "end_date", message });
      }
      const named = (source.prev_policies ?? []).flatMap((other) => this.policies.get(other) ?? []);
      // The parts of a split are published together. The first carries on the old policy's schedule.
      const unclaimed = named.filter(({ policy_id }) => !this.claimed.has(policy_id));
      const joined = this.replaceAll(unclaimed, step, instead);
      for (const { policy_id } of named) this.claimed.add(policy_id);
      const series = dates && policy.policy_id;
      if (!joined) this.steps.set({ steps: [], records: [], family: named, series }, [step]);
    }
  }

  private forAnotherDate(policy: RuleSource): RuleSource {
    return { ...policy, policy_id: newId(), rules: policy.rules.map((rule) => ({ ...rule, rule_id: newId() })) };
  }

  /** Returns whether the step found a place in a schedule. */
  private replaceAll(named: PolicyRecord[], step: Step, instead: boolean): boolean {
    const done = new Set<Schedule>();
    const latestFirst = named.toSorted((one, other) => other.period.start - one.period.start);
    for (const record of latestFirst) {
      const schedule = this.schedules.byRecord.get(record.policy_id) as Schedule;
      if (done.has(schedule)) continue;
      const steps = this.stepsOf(schedule);
      const replaced = isEffective(record, this.schedules.noteOf(record))
        ? steps.find((other) => other.records.includes(record))
        : undefined;
      const successor = done.size === 0 ? step : { ...step, source: null, until: Infinity };
      const calledOff = instead && (replaced?.at ?? 0) > this.now;
      const wished =
        replaced &&
        withSuccessor(steps, replaced, successor, { overtakesUntil: record.period.start, instead: calledOff });
      const problem = (code: Problem["code"], field: string, message: string): void => {
        this.problems.push({ draftId: step.id, code, field, message });
      };
      if (!replaced || !wished) {
        problem(
          "predecessor-superseded",
          "prev_policies",
          `It replaces “${record.name}”, which is already superseded.`,
        );
        continue;
      }
      const lastChance = replaced.source
        ? Math.min(plannedEnd(steps, replaced), endOfStep(steps, replaced))
        : replaced.at;
      if (!step.source && step.at >= lastChance) {
        problem("dates-out-of-order", "start_date", "The policy that it ends is over by then.");
      }
      if (done.size === 0) this.replaced.set(step, replaced);
      done.add(schedule);
      this.steps.set(schedule, wished);
    }
    return done.size > 0;
  }
}
