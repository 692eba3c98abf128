import { HOUR } from "@/lib/clock";
import { isWithinHours, nextHoursChange, weekTime } from "@/lib/mds/policy/hours";
import { type TimeZone, timeZoneAt, timeZoneChanges } from "@/lib/words/time-zones";
import { keepRules, type RuleSet } from "./matching";

/** A policy with the time in which it binds: closed at the start and open at the end. */
export interface Scheduled extends RuleSet {
  period: { start: number; end: number };
}

/** The policies that bind at an instant, whatever their rules' days and hours. */
export function policiesInForce<Policy extends Scheduled>(policies: Policy[], at: number): Policy[] {
  return policies.filter(({ period }) => period.start <= at && at < period.end);
}

/** Each policy cut down to the rules whose days and hours include a `weekTime`. */
export function withinHours<Policy extends RuleSet>(policies: Policy[], clock: number): Policy[] {
  return keepRules(policies, (rule) => isWithinHours(rule, clock));
}

/** The policies in force at an instant, each cut down to the rules whose days and hours include it. */
export function rulesInForce<Policy extends Scheduled>(policies: Policy[], at: number, timeZone: TimeZone): Policy[] {
  return withinHours(policiesInForce(policies, at), weekTime(at, timeZoneAt(timeZone, at)));
}

/** When a policy starts or ends, and when a change of time zone moves every rule's hours. */
function datedChanges(policies: Scheduled[], timeZone: TimeZone): number[] {
  return [
    ...policies.flatMap(({ period }) => (period.start < period.end ? [period.start, period.end] : [])),
    ...timeZoneChanges(timeZone).map(({ at }) => at),
  ];
}

/** The next instant at which `rulesInForce` gives another answer, or the time zone changes. Infinity if neither will. */
export function nextRuleChange(policies: Scheduled[], at: number, timeZone: TimeZone): number {
  const hours = policiesInForce(policies, at).flatMap(({ rules }) => rules);
  const nextHours = nextHoursChange(hours, at, timeZoneAt(timeZone, at));
  return datedChanges(policies, timeZone).reduce((next, date) => (date > at ? Math.min(next, date) : next), nextHours);
}

/** The latest instant, up to this one, at which `rulesInForce` changed its answer. 0 if it never has. */
export function lastRuleChange(policies: Scheduled[], at: number, timeZone: TimeZone): number {
  const lastDate = datedChanges(policies, timeZone).reduce(
    (last, date) => (date <= at ? Math.max(last, date) : last),
    0,
  );
  // Hours repeat weekly, and a short search back usually finds the last change at once.
  for (const hours of [1, 25, 15 * 24]) {
    let last: number | undefined;
    let next = nextRuleChange(policies, Math.max(lastDate, at - hours * HOUR), timeZone);
    for (; next <= at; next = nextRuleChange(policies, next, timeZone)) last = next;
    if (last !== undefined) return last;
  }
  return lastDate;
}
