import { isWithinHours, joinAtMidnight, nextHoursChange, weekTime } from "@/lib/mds/policy/hours";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import type { Rule } from "@/lib/mds/policy/schema";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { policiesInForce } from "@/lib/rules/in-force";
import { keepRules } from "@/lib/rules/matching";
import { restrictsRides } from "@/lib/rules/verdict";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import type { LaterRule, NamedRule } from "./comparison";

// A GBFS file says only what holds now, so a rule for other hours or later dates cannot be compared with it.

export function namedRuleOf({ policy_id: id, name, record }: PublishedPolicy): NamedRule {
  return { id, name, ruleId: record.ruleId ?? id };
}

function keyAtAnyHour({ days: _days, start_time: _from, end_time: _until, ...rule }: Rule): string {
  return rulesKeyOf([rule]);
}

/** Within a policy the first matching rule wins, so a rule that is open may keep a later one from binding. */
function masksAnother(rule: Rule, later: Rule[]): boolean {
  const restricting = later.filter(restrictsRides);
  if (!restrictsRides(rule)) return restricting.length > 0;
  const zoneIds = new Set(rule.geographies);
  return restricting.some(({ geographies }) => geographies.some((id) => zoneIds.has(id)));
}

/** When a policy in force next restricts something that it does not now. Another window of the same rule does not count. */
function nextOtherHours(policy: PublishedPolicy, at: number, timeZone: string): number {
  const rules = joinAtMidnight(policy.rules);
  const clock = weekTime(at, timeZone);
  const open = rules.filter((rule) => isWithinHours(rule, clock));
  const isAlsoOpen = (rule: Rule): boolean => open.some((other) => keyAtAnyHour(other) === keyAtAnyHour(rule));
  const shut = rules.filter((rule) => restrictsRides(rule) && !open.includes(rule) && !isAlsoOpen(rule));
  const masking = open.filter((rule, place) => masksAnother(rule, open.slice(place + 1)));
  return nextHoursChange([...shut, ...masking], at, timeZone);
}

/** Whether the hours of some restriction include an instant, whatever the policy's dates. */
function isRestrictingAt({ rules }: PublishedPolicy, at: number, timeZone: TimeZone): boolean {
  const clock = weekTime(at, timeZoneAt(timeZone, at));
  return rules.some((rule) => restrictsRides(rule) && isWithinHours(rule, clock));
}

function firstRestriction(policy: PublishedPolicy, timeZone: TimeZone): number {
  const { start } = policy.period;
  if (isRestrictingAt(policy, start, timeZone)) return start;
  return nextHoursChange(policy.rules.filter(restrictsRides), start, timeZoneAt(timeZone, start));
}

/** The rules for these vehicles that do not bind at an instant, or not wholly, and will. The soonest comes first. */
export function laterRules(
  all: PublishedPolicy[],
  vehicleTypes: VehicleType[],
  at: number,
  timeZone: TimeZone,
): LaterRule[] {
  const isForThem = ({ vehicle_types: types = [] }: Rule): boolean =>
    types.length === 0 || types.some((type) => vehicleTypes.includes(type));
  const policies = keepRules(all, isForThem);
  const inForce = policiesInForce(policies, at);
  const next = new Map<string, LaterRule>();
  const note = (policy: PublishedPolicy, nextAt: number): void => {
    const rule = namedRuleOf(policy);
    const isSooner = nextAt < (next.get(rule.ruleId)?.nextAt ?? Infinity);
    if (isSooner && nextAt < policy.period.end) next.set(rule.ruleId, { ...rule, nextAt });
  };
  for (const policy of inForce) note(policy, nextOtherHours(policy, at, timeZoneAt(timeZone, at)));

  // A rule on named dates has a record for each run of weeks, and each repeats the one that is compared.
  const repeatsOneCompared = ({ rules }: PublishedPolicy, ruleId: string): boolean =>
    inForce
      .filter((one) => namedRuleOf(one).ruleId === ruleId && isRestrictingAt(one, at, timeZone))
      .some((one) => rulesKeyOf(one.rules) === rulesKeyOf(rules));
  for (const policy of policies.filter(({ period }) => period.start > at)) {
    const { ruleId } = namedRuleOf(policy);
    const mayBeSooner = policy.period.start < (next.get(ruleId)?.nextAt ?? Infinity);
    if (mayBeSooner && !repeatsOneCompared(policy, ruleId)) note(policy, firstRestriction(policy, timeZone));
  }
  return [...next.values()].sort((one, other) => one.nextAt - other.nextAt || one.name.localeCompare(other.name, "en"));
}
