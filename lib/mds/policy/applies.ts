import { isWithinHours, nextHoursChange, weekTime } from "./hours";
import { takesVehiclesOf } from "./masking";
import type { Rule } from "./schema";
import { isInForce, type Timed } from "./timeline";

interface Ruled {
  rules: Rule[];
}

/** The policies in force at an instant, each cut down to the rules whose days and hours include it. */
export function rulesInForce<Item extends Timed<Ruled>>(policies: Item[], at: number, timeZone: string): Item[] {
  const clock = weekTime(at, timeZone);
  return policies
    .filter((policy) => isInForce(policy.period, at))
    .map((policy) => ({ ...policy, rules: policy.rules.filter((rule) => isWithinHours(rule, clock)) }))
    .filter((policy) => policy.rules.length > 0);
}

/** Of one policy's rules in force, those that bind some vehicle at a spot that lies in these geographies. */
export function rulesAtSpot(rules: Rule[], geographyIds: ReadonlySet<string>): Rule[] {
  const here = rules.filter((rule) => rule.geographies.some((id) => geographyIds.has(id)));
  return here.filter((rule, index) => !here.slice(0, index).some((earlier) => takesVehiclesOf(earlier, rule)));
}

/** The next instant at which `rulesInForce` gives another answer. Infinity if it never will. */
export function nextRuleChange(policies: Timed<Ruled>[], at: number, timeZone: string): number {
  const effective = policies.filter(({ period }) => period.start < period.end);
  const hours = effective.filter(({ period }) => isInForce(period, at)).flatMap(({ rules }) => rules);
  return effective
    .flatMap(({ period }) => [period.start, period.end])
    .reduce((next, date) => (date > at ? Math.min(next, date) : next), nextHoursChange(hours, at, timeZone));
}

/** The latest instant, up to this one, at which `rulesInForce` changed its answer. 0 if it never has. */
export function lastRuleChange(policies: Timed<Ruled>[], at: number, timeZone: string): number {
  const dates = policies.flatMap(({ period }) => (period.start < period.end ? [period.start, period.end] : []));
  const lastDate = dates.reduce((last, date) => (date <= at ? Math.max(last, date) : last), 0);
  // Hours repeat weekly, and a short look back usually finds the last change at once.
  for (const hours of [1, 25, 15 * 24]) {
    let last: number | undefined;
    let next = nextRuleChange(policies, Math.max(lastDate, at - hours * 3_600_000), timeZone);
    for (; next <= at; next = nextRuleChange(policies, next, timeZone)) last = next;
    if (last !== undefined) return last;
  }
  return lastDate;
}
