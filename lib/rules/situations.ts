import { stretchesOf, weekTimeShown } from "@/lib/mds/policy/hours";
import type { Rule } from "@/lib/mds/policy/schema";
import { clockOffsets } from "@/lib/words/clock-offsets";
import type { TimeZone } from "@/lib/words/time-zones";
import { policiesInForce, type Scheduled, withinHours } from "./in-force";
import { keepRules, matchingRule, type Vehicle } from "./matching";
import { isMicromobility } from "./summary";
import { type KnownVehicle, likelyVehicles } from "./verdict";

/** All that decides which rules bind a vehicle, but for its place. */
export interface Circumstances extends KnownVehicle {
  at: number;
  /** Without it, only the policies that bind every provider count. */
  providerId?: string;
}

/** The rules that bind a vehicle at an instant, wherever it is. */
export interface Situation<Policy> {
  policies: Policy[];
  /** It is one of these. */
  vehicles: Vehicle[];
}

function ascending(numbers: number[]): Float64Array {
  return Float64Array.from(new Set(numbers)).sort();
}

/** How many of some ascending numbers are at most this one. */
export function countUpTo(numbers: Float64Array, value: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function kept<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

function mapUnder<Key, InnerKey, Value>(outer: Map<Key, Map<InnerKey, Value>>, key: Key): Map<InnerKey, Value> {
  return outer.get(key) ?? kept(outer, key, () => new Map());
}

function isFor(rule: Rule, vehicle: Vehicle): boolean {
  return matchingRule([rule], vehicle, () => true) !== undefined;
}

/** Gives one and the same situation for all circumstances that no rule tells apart. */
export function situationFinder<Policy extends Scheduled>(
  given: Policy[],
  timeZone: TimeZone,
): (circumstances: Circumstances) => Situation<Policy> {
  const all = given.filter(isMicromobility);
  const rules = all.flatMap((policy) => policy.rules);
  const ruleNumbers = new Map(rules.map((rule, number) => [rule, number]));
  const dates = ascending(all.flatMap(({ period }) => [period.start, period.end]));
  const timed = rules.filter(({ days, start_time, end_time }) => days || start_time || end_time);
  const hours = ascending(timed.flatMap(stretchesOf).flat());
  const offsetAt = clockOffsets(timeZone);

  const distinct = new Map<string, Situation<Policy>>();
  const situationAt = (circumstances: Circumstances, clock: number): Situation<Policy> => {
    const { at, providerId } = circumstances;
    const vehicles = likelyVehicles(circumstances);
    const binding = policiesInForce(all, at).filter(
      ({ provider_ids }) => !provider_ids?.length || provider_ids.some((id) => id === providerId),
    );
    const open = timed.length > 0 ? withinHours(binding, clock) : binding;
    const policies = keepRules(open, (rule) => vehicles.some((vehicle) => isFor(rule, vehicle)));
    const left = policies.flatMap((policy) => policy.rules);
    const rulesOf = (vehicle: Vehicle): string =>
      left.flatMap((rule) => (isFor(rule, vehicle) ? (ruleNumbers.get(rule) ?? []) : [])).join();
    const unlike = new Map(vehicles.map((vehicle) => [rulesOf(vehicle), vehicle]));
    return kept(distinct, [...unlike.keys()].sort().join(" "), () => ({ policies, vehicles: [...unlike.values()] }));
  };

  // By provider, types, propulsion and stretch of time. One joined key for each position would take longer than its check.
  type Below<Value> = Map<string | undefined, Value>;
  const known: Below<Below<Below<Map<number, Situation<Policy>>>>> = new Map();
  const named = new Set<string | undefined>(all.flatMap(({ provider_ids = [] }) => provider_ids));
  return (circumstances) => {
    const { at, providerId, types, propulsion } = circumstances;
    const byTypes = mapUnder(known, named.has(providerId) ? providerId : undefined);
    const byPropulsion = mapUnder(byTypes, types?.length === 1 ? types[0] : types?.join());
    const byStretch = mapUnder(byPropulsion, propulsion);
    const clock = timed.length > 0 ? weekTimeShown(at + offsetAt(at)) : 0;
    const stretch = countUpTo(dates, at) * (hours.length + 1) + countUpTo(hours, clock);
    return byStretch.get(stretch) ?? kept(byStretch, stretch, () => situationAt(circumstances, clock));
  };
}
