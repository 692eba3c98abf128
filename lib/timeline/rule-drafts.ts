import { requireNoClosureBan } from "./closure-bans";
import { dateOrNull, draftPart } from "./parts";
import type { Planning } from "./planning";
import type { RuleEdits } from "./rule-edits";
import { type PolicyRecord, type Schedule, type Step, schedulesOf } from "./schedules";
import { addDraftToAllDates, forAnotherDate } from "./series-drafts";
import { soonestStart } from "./soonest";
import { plannedEnd, withSuccessor } from "./step-changes";
import { endOfStep, hasBegun, isEffective, recordAt } from "./steps";
import type { PolicyDraftWish } from "./wishes";

interface Drafting {
  edits: RuleEdits;
  planning: Planning;
  /** The policies that an earlier draft replaces. A later one that names them is another part of a split, and a new rule. */
  claimed: Set<string>;
}

/** Makes a draft a step of the rule that it replaces, or of a new one. Each date of a series is a rule of its own. */
export function addDraft(wish: PolicyDraftWish, drafting: Drafting): void {
  const { edits, planning, claimed } = drafting;
  const { policy, dates } = wish;
  const periods = dates ?? [{ start_date: wish.start, end_date: policy.end_date }];
  const named = (policy.prev_policies ?? []).flatMap((id) => planning.record.policies.get(id) ?? []);
  const isEnding = policy.rules.length === 0;
  for (const record of named) planning.attempt(wish, () => requireNoClosureBan(record));
  if (wish.allDates) {
    addDraftToAllDates(wish, edits, planning);
    return;
  }

  for (const [index, { start_date, end_date = Infinity }] of periods.entries()) {
    const source = index === 0 ? { ...policy } : forAnotherDate(policy);
    const id = source.policy_id;
    const at = soonestStart(planning.now, planning.dateOf(start_date));
    const until = isEnding ? Infinity : end_date;
    const step: Step = { id, at, until, source: isEnding ? null : source, records: [], isDraft: true };
    edits.drafts.set(id, source);
    if (!isEnding) planning.parts.push(draftPart("policy", id, { start: at, end: until }, start_date !== undefined));

    const problemsBefore = planning.problems.length;
    if (until <= at) {
      const isPutOff = at !== (start_date ?? planning.at);
      const message = `It would end before it starts${isPutOff ? ": providers are owed 20 minutes' notice from publication" : ""}.`;
      planning.report(wish, { code: "dates-out-of-order", field: "end_date", message });
    }
    const unclaimed = named.filter(({ policy_id }) => !claimed.has(policy_id));
    const joined = replaceAll(unclaimed, step, wish, drafting);
    for (const { policy_id } of named) claimed.add(policy_id);
    if (planning.problems.length > problemsBefore) for (const schedule of joined) edits.faulty.add(schedule);
    if (joined.size > 0) continue;
    const series = dates && policy.policy_id;
    edits.set({ ruleId: id, steps: [], records: [], family: named, series }, [step], wish.id);
  }
}

/** Returns the schedules in which the step found a place. It is a version in the first, and an ending in the others. */
function replaceAll(named: PolicyRecord[], step: Step, wish: PolicyDraftWish, drafting: Drafting): Set<Schedule> {
  const { edits, planning } = drafting;
  const { byRecord, noteOf } = schedulesOf(planning.record.policies);
  const joined = new Set<Schedule>();
  const latestFirst = named.toSorted((one, other) => other.period.start - one.period.start);
  for (const record of latestFirst) {
    const schedule = byRecord.get(record.policy_id) as Schedule;
    if (joined.has(schedule)) continue;
    const steps = edits.stepsOf(schedule);
    const replaced = isEffective(record, noteOf(record)) && steps.find(({ records }) => records.includes(record));
    const successor = joined.size === 0 ? step : { ...step, source: null, until: Infinity };
    const instead = Boolean(wish.instead && replaced && !hasBegun(replaced, planning.now));
    const wished =
      replaced && withSuccessor(steps, replaced, successor, { overtakesUntil: record.period.start, instead });
    if (!replaced || !wished) {
      reportSuperseded(wish, record, step, planning);
      continue;
    }
    if (!step.source) noteEnding(wish, steps, replaced, step.at, planning);
    if (joined.size === 0) edits.replaced.set(step, replaced);
    joined.add(schedule);
    edits.set(schedule, wished, wish.id);
  }
  return joined;
}

/** For a draft that only ends a policy, or brings its ending forward. */
function noteEnding(wish: PolicyDraftWish, steps: Step[], replaced: Step, at: number, planning: Planning): void {
  const lastChance = replaced.source ? endOfStep(steps, replaced) : replaced.at;
  if (at >= lastChance) {
    const message = "The rule that it ends is over by then.";
    planning.report(wish, { code: "dates-out-of-order", field: "start_date", message });
    return;
  }
  const version = replaced.source ? replaced : steps[steps.indexOf(replaced) - 1];
  // An ending that comes before the version starts cancels it, and a cancellation is final.
  if (!version?.source || at <= version.at) return;
  const id = recordAt(version, at)?.policy_id ?? version.id;
  planning.parts.push({ what: "end", kind: "policy", id, at, was: dateOrNull(plannedEnd(steps, version)) });
}

function reportSuperseded(wish: PolicyDraftWish, record: PolicyRecord, step: Step, planning: Planning): void {
  const replacement = replacementAt(record, step.at, planning);
  // With nothing left to replace, a version can still begin a new rule. An ending has nothing left to do.
  const canGoOn = step.source !== null || Boolean(replacement?.source);
  const byId = replacement && recordAt(replacement, step.at)?.policy_id;
  planning.report(wish, {
    code: "predecessor-superseded",
    field: "prev_policies",
    message: `It replaces “${record.name}”, which is already superseded.`,
    ...(canGoOn && { overtaken: { id: record.policy_id, byIds: byId ? [byId] : [] } }),
  });
}

/** The step of a record's rule that decides at a time, or else its first. A rule that was merged goes on in the other. */
function replacementAt({ policy_id }: PolicyRecord, at: number, { record }: Planning): Step | undefined {
  const { byRecord } = schedulesOf(record.policies);
  const ids = new Set([policy_id]);
  for (const id of ids) {
    const { steps = [] } = byRecord.get(id) ?? {};
    const step = steps.findLast((each) => each.at <= at) ?? steps[0];
    if (!step || step.records.length > 0) return step;
    ids.add(step.id);
  }
  return undefined;
}
