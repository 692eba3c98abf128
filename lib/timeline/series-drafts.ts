import { newId } from "@/lib/mds/new-id";
import type { Planning } from "./planning";
import type { RuleEdits } from "./rule-edits";
import { type PolicyRecord, type RuleSource, type Schedule, type Step, schedulesOf, seriesOf } from "./schedules";
import { soonestStart } from "./soonest";
import { endOfStep, inOrder, recordAt } from "./steps";
import type { PolicyDraftWish } from "./wishes";

export function forAnotherDate(policy: RuleSource): RuleSource {
  return { ...policy, policy_id: newId(), rules: policy.rules.map((rule) => ({ ...rule, rule_id: newId() })) };
}

interface ComingDate {
  schedule: Schedule;
  step: Step;
}

/** The versions of a series that apply at some time after `from`, in order. */
function comingDates(series: Schedule[], edits: RuleEdits, from: number): ComingDate[] {
  const ofSchedule = (schedule: Schedule): ComingDate[] =>
    edits
      .stepsOf(schedule)
      .filter((step, _index, steps) => step.source && !step.isDraft && endOfStep(steps, step) > from)
      .map((step) => ({ schedule, step }));
  return series.flatMap(ofSchedule).sort((one, other) => one.step.at - other.step.at);
}

/** The version that has been published in a record's place, which the draft's author has not seen. */
function newerVersion(record: PolicyRecord, { steps }: Schedule, stepId: string): PolicyRecord | undefined {
  const others = steps.filter(({ id, source }) => source && id !== stepId).flatMap(({ records }) => records);
  return others.findLast(({ published_date }) => published_date > record.published_date);
}

/**
 * Makes a draft the next version of every date of a series that is to come. Each date keeps its start and its end.
 * That is no dated part of its decision: moving the decision must not move the dates.
 */
export function addDraftToAllDates(wish: PolicyDraftWish, edits: RuleEdits, planning: Planning): void {
  const { policy } = wish;
  const schedules = schedulesOf(planning.record.policies);
  const named = planning.record.policies.get(policy.prev_policies?.[0] ?? "");
  const own = named && schedules.byRecord.get(named.policy_id);
  const from = soonestStart(planning.now, planning.dateOf(wish.start));
  const coming = own ? comingDates(seriesOf(schedules, own), edits, from) : [];
  const newer = named && own && newerVersion(named, own, schedules.noteOf(named).step);
  if (named && newer) {
    planning.report(wish, {
      code: "predecessor-superseded",
      field: "prev_policies",
      message: `It replaces “${named.name}”, which is already superseded.`,
      overtaken: { id: named.policy_id, byIds: [newer.policy_id] },
    });
  }
  if (coming.length === 0) {
    const message = "The rule that it changes has no date left by then.";
    const isExplained = planning.problems.some(({ subjects }) => subjects.some(({ id }) => id === wish.id));
    if (!isExplained) planning.report(wish, { code: "dates-out-of-order", field: "start_date", message });
    // Every draft is shown, even one that cannot be published.
    const step: Step = { id: wish.id, at: from, until: Infinity, source: { ...policy }, records: [], isDraft: true };
    edits.drafts.set(wish.id, policy);
    edits.set({ ruleId: wish.id, steps: [], records: [], family: named ? [named] : [] }, [step], wish.id);
  }

  for (const [index, { schedule, step }] of coming.entries()) {
    const at = Math.max(step.at, from);
    const replacedId = recordAt(step, at)?.policy_id ?? step.id;
    const source = { ...(index === 0 ? policy : forAnotherDate(policy)), prev_policies: [replacedId] };
    const successor: Step = { id: source.policy_id, at, until: step.until, source, records: [], isDraft: true };
    const others = edits.stepsOf(schedule).filter((other) => other.at !== at);
    edits.drafts.set(successor.id, source);
    edits.set(schedule, inOrder([...others, successor]), wish.id);
  }
}
