import { addTo } from "@/lib/group-by";
import type { Rule } from "@/lib/mds/policy/schema";
import type { State } from "@/lib/mds/policy/vocabulary";
import { rulesInForce, type Scheduled } from "@/lib/rules/in-force";
import { matchingRule, rulesAhead, type Vehicle } from "@/lib/rules/matching";
import type { TimeZone } from "@/lib/words/time-zones";
import { isSeenInGbfs, type Limit, limitOf, speaksOf } from "./limits";
import type { Figure, Parked } from "./reading";

export interface CountedPolicy extends Scheduled {
  sequence: number;
  /** That of its rule's first version. */
  firstSequence: number;
  /** The boundaries within which a share's fleet is counted. With none, all of it is. */
  areaIds: string[];
}

/** A vehicle that has a place. */
export interface Located {
  parked: Parked;
  earlier: Parked | undefined;
  /** It is one of these. */
  kinds: Vehicle[];
  state: State;
  zoneIds: string[];
}

interface Moment {
  at: number;
  followedSince: number;
}

interface Measured {
  key: string;
  policy: CountedPolicy;
  rule: Rule;
  limit: Limit;
  /** The rules of its policy that may take a vehicle first. */
  ahead: Rule[];
}

function measuredRules(policies: CountedPolicy[], at: number, timeZone: TimeZone): Measured[] {
  return policies.flatMap((policy) => {
    const open = rulesInForce([policy], at, timeZone)[0]?.rules ?? [];
    return open.flatMap((rule, index) => {
      const limit = limitOf(rule);
      if (!limit) return [];
      const key = `${policy.sequence}.${policy.rules.indexOf(rule)}`;
      return { key, policy, rule, limit, ahead: rulesAhead(rule, open.slice(0, index)) };
    });
  });
}

/** Finds the vehicles that stand in any of some zones. */
function vehicleFinder(vehicles: Located[]): (zoneIds: string[]) => Set<Located> {
  const byZone = new Map<string, Located[]>();
  for (const vehicle of vehicles) {
    for (const id of vehicle.zoneIds) {
      addTo(byZone, id, vehicle);
    }
  }
  return (zoneIds) => new Set(zoneIds.flatMap((id) => byZone.get(id) ?? []));
}

type FindVehicles = ReturnType<typeof vehicleFinder>;

/** The vehicles of which this is the first matching rule, and how many more it would be if their types were known. */
function takenBy({ rule, ahead }: Measured, vehiclesIn: FindVehicles): { sure: Located[]; unsure: number } {
  const rivals = ahead.map((other) => ({ other, inside: vehiclesIn(other.geographies) }));
  const sure: Located[] = [];
  let unsure = 0;
  for (const vehicle of vehiclesIn(rule.geographies)) {
    const here = [...rivals.filter(({ inside }) => inside.has(vehicle)).map(({ other }) => other), rule];
    const isTaken = (kind: Vehicle): boolean =>
      matchingRule(here, kind, (each) => speaksOf(each, vehicle.state)) === rule;
    if (vehicle.kinds.every(isTaken)) sure.push(vehicle);
    else if (vehicle.kinds.some(isTaken)) unsure += 1;
  }
  return { sure, unsure };
}

/** Starts or carries on each vehicle's clock, and marks and counts those whose time is up. */
function markOverstays(policy: CountedPolicy, milliseconds: number, vehicles: Located[], at: number): number {
  let count = 0;
  for (const { parked, earlier } of vehicles) {
    const started = earlier?.clocks?.[policy.firstSequence] ?? at;
    parked.clocks = { ...parked.clocks, [policy.firstSequence]: started };
    if (at - started <= milliseconds) continue;
    const { sequences = [], since = started } = parked.overstay ?? {};
    parked.overstay = { sequences: [...sequences, policy.sequence], since: Math.min(since, started) };
    count += 1;
  }
  return count;
}

/** The vehicles in the policy's area that are, or may be, of the types that a share is about. */
function fleetOf({ policy, rule }: Measured, all: Located[], vehiclesIn: FindVehicles): number {
  const inArea = policy.areaIds.length > 0 ? [...vehiclesIn([...policy.areaIds, ...rule.geographies])] : all;
  return inArea.filter(({ kinds }) => kinds.some((kind) => matchingRule([rule], kind, () => true))).length;
}

function figureOf(measured: Measured, all: Located[], vehiclesIn: FindVehicles, { at, followedSince }: Moment): Figure {
  const { key, policy, rule, limit } = measured;
  const unknown = { key, value: null, isBreached: false };
  if (!isSeenInGbfs(rule)) return unknown;
  const { sure, unsure } = takenBy(measured, vehiclesIn);
  const count = sure.length;
  if (limit.kind === "time") {
    const over = markOverstays(policy, limit.milliseconds, sure, at);
    const canTell = over > 0 || at - followedSince > limit.milliseconds;
    return canTell ? { key, value: over, isBreached: over > 0, unsure } : unknown;
  }
  // A limit counts as broken only if it is broken whichever types the unsure vehicles are.
  const { least = 0, most = Infinity } = limit;
  if (limit.kind === "count") return { key, value: count, isBreached: count > most || count + unsure < least, unsure };
  const fleet = fleetOf(measured, all, vehiclesIn);
  if (fleet === 0) return unknown;
  const percentOf = (part: number): number => (100 * part) / fleet;
  const isBreached = percentOf(count) > most || percentOf(count + unsure) < least;
  return { key, value: percentOf(count), isBreached, unsure, share: { count, fleet } };
}

/** The figure of each cap, minimum, share and time limit that binds at a moment. It also sets the vehicles' clocks. */
export function countFigures(
  policies: CountedPolicy[],
  timeZone: TimeZone,
  vehicles: Located[],
  moment: Moment,
): Figure[] {
  const vehiclesIn = vehicleFinder(vehicles);
  return measuredRules(policies, moment.at, timeZone).map((measured) =>
    figureOf(measured, vehicles, vehiclesIn, moment),
  );
}
