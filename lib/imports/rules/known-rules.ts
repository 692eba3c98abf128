import { reaches } from "@/lib/access/actor";
import type { Change } from "@/lib/changes/change";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import type { Draft } from "@/lib/policies/draft";
import { isClosureBan, type Schedule, type Step, schedulesOf } from "@/lib/timeline/schedules";
import { plannedEnd } from "@/lib/timeline/step-changes";
import { endOfStep, recordAt } from "@/lib/timeline/steps";
import type { Timing } from "../into-proposal";
import type { Origin } from "./origins";
import type { RulePlanning } from "./plan-sets";

/** A published rule as it stands from an edition's date on, or a draft. */
export interface KnownRule {
  id: string;
  /** Of a published rule, the last version, as it was written. */
  policy: PolicyDraft;
  jurisdictionKey: string | null;
  datesId?: string;
  /** What its source last said of it. */
  origin?: Origin;
  draft?: Draft;
  published?: {
    schedule: Schedule;
    /** Those that apply from the edition's date on. None if it is over by then. */
    versions: Step[];
    start: number;
    end: number;
  };
}

function ruleOfSchedule(schedule: Schedule, { origins, plan }: RulePlanning): KnownRule | undefined {
  const { steps, records } = schedule;
  const { horizon } = plan.timing;
  // A version whose zones have all retired has no record left, though nobody ended it.
  const appliesAhead = (step: Step): boolean =>
    step.source !== null && endOfStep(steps, step) > horizon && step.records.some(({ period }) => period.end > horizon);
  const versions = steps.filter(appliesAhead);
  const last = versions.at(-1) ?? steps.findLast(({ source }) => source);
  if (!last?.source) return undefined;
  const { record, ...policy } = last.source;
  const latestFirst = records.toSorted((one, other) => other.published_date - one.published_date);
  return {
    id: recordAt(last, horizon)?.policy_id ?? last.id,
    policy: { ...policy, ...(record.private && { private: true }) },
    jurisdictionKey: record.jurisdictionKey,
    datesId: record.datesId,
    origin: latestFirst.map(({ policy_id }) => origins.get(policy_id)).find(Boolean),
    published: { schedule, versions, start: Math.max(horizon, versions[0]?.at ?? 0), end: plannedEnd(steps, last) },
  };
}

/** Those within reach: the published rules first, with those that are over, and then the drafts. */
export function knownRules(drafts: Draft[], planning: RulePlanning): KnownRule[] {
  const { actor, policyCatalog, origins } = planning;
  const published = schedulesOf(policyCatalog)
    .all.filter((schedule) => !isClosureBan(schedule))
    .flatMap((schedule) => ruleOfSchedule(schedule, planning) ?? []);
  const waiting = drafts.map((draft): KnownRule => {
    const { id, policy, jurisdictionKey, datesId } = draft;
    return { id, policy, jurisdictionKey, datesId, origin: origins.get(id), draft };
  });
  return [...published, ...waiting].filter(({ jurisdictionKey }) => reaches(actor, jurisdictionKey));
}

export const isOver = ({ published }: KnownRule): boolean => published?.versions.length === 0;

/** The record that a new version names. That is the rule's last, so that the version overtakes whatever was planned. */
export function predecessorOf({ id, published }: KnownRule, { horizon }: Timing): string {
  const last = published?.schedule.steps.findLast(({ records }) => records.length > 0);
  return (last && recordAt(last, horizon)?.policy_id) ?? id;
}

/**
 * The changes that leave nothing of a rule from an edition's date on.
 *
 *   X ━━━━━━━━━━━━━┫ Y ━━━━━━━━
 *         ↑               ↑
 *         │               end Y
 *         cancel Y, and end X
 */
export function endingsOf({ published }: KnownRule, { horizon, ownDate }: Timing): Change[] {
  const { steps = [] } = published?.schedule ?? {};
  const subjectOf = (step: Step): { kind: "policy"; id: string } => ({
    kind: "policy",
    id: recordAt(step, horizon)?.policy_id ?? step.id,
  });
  const ending = (step: Step): Change => ({
    action: "end",
    ...subjectOf(step),
    ...(ownDate !== null && { at: ownDate }),
  });
  const coming = steps.filter(({ source, at }) => source && at >= horizon);
  const running = steps.findLast(({ at }) => at < horizon);
  const wouldGoOn = running?.source && plannedEnd(steps, running) > horizon;
  // An ending cancels a version that has not started, and still holds if it starts while the proposal waits.
  if (!wouldGoOn && coming.length === 1) return coming.map(ending);
  const cancellations = coming.map((step): Change => ({ action: "cancel", ...subjectOf(step) }));
  return wouldGoOn ? [...cancellations, ending(running)] : cancellations;
}
