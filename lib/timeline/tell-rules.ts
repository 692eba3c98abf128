import { groupBy, idsOf } from "@/lib/group-by";
import { withPeriods } from "@/lib/mds/policy/periods";
import { type Caution, datesOverlap, newGround, timeInBetween, tooLate } from "./cautions";
import type { BanChange } from "./closure-bans";
import { type Consequence, correctionConsequence, ruleConsequence, type Telling } from "./consequences";
import type { RulePlanning } from "./plan-rules";
import type { NeededRecord } from "./reconcile";
import { misleadingRecords, type PolicyRecord, type Schedule, type Step, schedulesOf } from "./schedules";
import { soonestStart } from "./soonest";
import { type RuleSpan, ruleSpans } from "./spans";
import type { FoundDependent, Plan } from "./wishes";
import type { NewPolicy } from "./write-out";

export type RulesTold = Pick<Plan, "consequences" | "cautions" | "ruleChanges">;

interface PlannedRules {
  /** Each rule that changes: one schedule, or all of a series. */
  changed: Schedule[][];
  needed: NeededRecord[];
  /** All the records of those rules, published and new. */
  records: (PolicyRecord | NewPolicy)[];
  dependents: FoundDependent[];
}

/** Says what changes. It reads that back from the records, so that what is shown is what providers will be told. */
export function tellRules({ changed, needed, records, dependents }: PlannedRules, context: RulePlanning): RulesTold {
  const { edits, zones, telling } = context;
  const { now } = telling;
  const published = new Map(withPeriods(records).map((policy) => [policy.policy_id, policy]));
  const readBack = schedulesOf(published);
  const listedIds = new Map(dependents.flatMap(({ id, aliases }) => aliases.map((alias) => [alias, id])));
  const neededByRule = groupBy(needed, ({ ruleId }) => ruleId);

  const consequences: Consequence[] = [];
  const cautions: Caution[] = [];
  const ruleChanges: Plan["ruleChanges"] = [];
  for (const group of changed) {
    for (const policy of group.flatMap((schedule) => misleadingRecords(schedule, soonestStart(now)))) {
      const { wireEnd } = (published.get(policy.policy_id) as PolicyRecord).period;
      consequences.push(correctionConsequence(policy, wireEnd, telling));
    }

    const oldIds = group.flatMap((schedule) => schedule.records.map(({ policy_id }) => policy_id));
    const ids = [...oldIds, ...idsOf(group.flatMap(({ ruleId }) => neededByRule.get(ruleId) ?? []))];
    const ruleIds = new Set(group.map(({ ruleId }) => ruleId));
    const resulting = [...new Set(ids.flatMap((id) => readBack.byRecord.get(id) ?? []))].filter(({ ruleId }) =>
      ruleIds.has(ruleId),
    );
    const before = ruleSpans(group, zones.graph, now);
    const after = ruleSpans(resulting, zones.graph, now);
    if (before.length + after.length === 0) continue;

    const [firstId = ""] = ids;
    consequences.push(ruleConsequence(listedIds.get(firstId) ?? firstId, before, after, telling));
    ruleChanges.push({ before, after });
    cautions.push(
      ...tooLate(before, after, telling),
      ...(group[0]?.series ? datesOverlap(before, after, telling) : []),
      ...group.flatMap((schedule) => cautionsOfDrafts(edits.stepsOf(schedule), after, context)),
      ...newGround(before, after, { before: zones.before, after: zones.graph }),
    );
  }
  return { consequences, cautions, ruleChanges };
}

/** The same for the bans on closed bays. Those of one rule are told together. */
export function tellBans(changes: BanChange[], telling: Telling): Omit<RulesTold, "ruleChanges"> {
  const spansOf = (records: PolicyRecord[]): RuleSpan[] => {
    const { all } = schedulesOf(new Map(records.map((policy) => [policy.policy_id, policy])));
    return ruleSpans(all, telling.zones, telling.now);
  };
  const consequences: Consequence[] = [];
  const cautions: Caution[] = [];
  for (const { stopped, added } of changes) {
    const before = spansOf(stopped);
    const after = spansOf(withPeriods([...stopped, ...added]));
    const { policy } = (before[0] ?? after[0]) as RuleSpan;
    consequences.push(ruleConsequence(policy.policy_id, before, after, telling));
    cautions.push(...tooLate(before, after, telling));
  }
  return { consequences, cautions };
}

function cautionsOfDrafts(wished: Step[], after: RuleSpan[], { edits, telling }: RulePlanning): Caution[] {
  return wished.flatMap((step) => {
    const replaced = edits.replaced.get(step);
    const leavesItsTime = step.source && replaced && wished.includes(replaced);
    return leavesItsTime ? timeInBetween(after, replaced.id, step.at, telling) : [];
  });
}
