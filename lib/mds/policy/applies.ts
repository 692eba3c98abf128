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
