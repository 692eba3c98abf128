import { boundsMeet } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import { groupBy } from "@/lib/group-by";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import type { Rule } from "@/lib/mds/policy/schema";
import { type BayRules, banOfBay, bayRulesOf, type Outlines } from "./bay-rules";
import type { PolicyRecord } from "./schedules";
import { type Closure, memberVersions, type Places, setsNamedBy, timesOutside, versionsOfPlace } from "./sets";
import { writtenOf } from "./written";
import { originalId, versionsOf } from "./zone-graph";

/** A time for which a record allows parking in a bay that is closed, so that a ban must take that back. */
export interface ClosedBay extends Closure {
  zoneId: string;
  /** The record that allows it, or the first of several that say the same. */
  policy: PolicyRecord;
  rules: BayRules;
  /** See `termsOf`. */
  terms: string;
  /** The open bays that it may overlap, sorted. Ground that it shares with one of them stays open. */
  neighbourIds: string[];
}

export interface BayGround extends Places {
  outlines: Outlines;
}

/** Equal for bans that say the same to the same readers, wherever and whenever. */
export function termsOf({ mode_id, provider_ids, record }: PolicyRecord, ban: Rule): string {
  const says = rulesKeyOf([{ ...ban, geographies: [] }]);
  return JSON.stringify([mode_id, provider_ids?.toSorted(), record.private, record.jurisdictionKey, says]);
}

/** Finds those of some zones that may share ground with another zone. */
export function neighbourFinder(zoneIds: string[], { zones, outlines }: BayGround): (zoneId: string) => string[] {
  const boundsOf = (id: string): Bounds | undefined => outlines.boundsOf(originalId(zones.get(id) ?? { id }));
  const boxes = zoneIds.map((id) => ({ id, bounds: boundsOf(id) }));
  return (zoneId) => {
    const own = boundsOf(zoneId);
    const near = boxes.filter(({ id, bounds }) => id !== zoneId && own && bounds && boundsMeet(own, bounds));
    return near.map(({ id }) => id).sort();
  };
}

/**
 * The closed bays that one rule's records name, from a time on. They are read from the records and not from the steps,
 * so a ban lasts just as long as providers are told of what it takes back. The records must be in order of start.
 */
export function closedBaysOf(records: PolicyRecord[], ground: BayGround, from: number): ClosedBay[] {
  const byZone = new Map<string, ClosedBay[]>();
  for (const closed of records.flatMap((policy) => closedBaysOfRecord(policy, ground, from))) {
    const known = byZone.get(closed.zoneId) ?? [];
    const last = known.at(-1);
    if (last && continues(last, closed)) last.end = closed.end;
    else byZone.set(closed.zoneId, [...known, closed]);
  }
  return [...byZone.values()].flat();
}

function continues(earlier: ClosedBay, later: ClosedBay): boolean {
  const saysTheSame = earlier.terms === later.terms && earlier.neighbourIds.join() === later.neighbourIds.join();
  return earlier.end === later.start && saysTheSame;
}

function closedBaysOfRecord(policy: PolicyRecord, ground: BayGround, from: number): ClosedBay[] {
  const start = Math.max(policy.period.start, from);
  const { end } = policy.period;
  const written = writtenOf(policy);
  // A record on named dates leaves its closed bays out.
  const rules = start < end && !written?.dates && bayRulesOf(written?.rules ?? [], ground.sets);
  // A record of a set with no members holds only the ban.
  const [allowing, ban] = policy.rules;
  if (!rules || !allowing || !ban) return [];

  const closuresOf = closureFinder(rules.allowing, ground);
  const neighboursOf = neighbourFinder(allowing.geographies, ground);
  const isClosedAt = (id: string, at: number): boolean =>
    closuresOf(id).some((closure) => closure.start <= at && at < closure.end);
  const terms = termsOf(policy, banOfBay(rules));

  return allowing.geographies.flatMap((zoneId) => {
    if (!closuresOf(zoneId).some((closure) => closure.start < end && start < closure.end)) return [];
    const near = neighboursOf(zoneId);
    const dates = [zoneId, ...near].flatMap(closuresOf).flatMap((closure) => [closure.start, closure.end]);
    const cuts = [...new Set([start, ...dates])].filter((at) => start <= at && at < end).sort((a, b) => a - b);
    return cuts.flatMap((at, index) => {
      if (!isClosedAt(zoneId, at)) return [];
      const neighbourIds = near.filter((id) => !isClosedAt(id, at));
      return [{ zoneId, start: at, end: cuts[index + 1] ?? end, policy, rules, terms, neighbourIds }];
    });
  });
}

/** When a zone is closed to a rule as it was written. One that the rule also names by itself or in another set is open. */
function closureFinder(allowing: Rule, places: Places): (zoneId: string) => Closure[] {
  const closures = new Map<string, Closure[]>();
  for (const set of setsNamedBy([allowing], places.sets)) {
    for (const { zone, closures: own } of memberVersions(places.zones, set)) {
      closures.set(zone.id, [...(closures.get(zone.id) ?? []), ...own]);
    }
  }
  const openTimes = groupBy(
    allowing.geographies.flatMap((id) => versionsOfPlace(places, id)),
    (version) => version.zone.id,
  );
  const namedAlone = new Set(allowing.geographies);
  // A rule that was not carried over may name a version that has since been cancelled.
  const ofOtherVersions = (id: string): Closure[] =>
    versionsOf(places.zones, id).flatMap(({ zone }) => closures.get(zone.id) ?? []);
  return (id) => {
    if (namedAlone.has(id)) return [];
    return (closures.get(id) ?? ofOtherVersions(id)).flatMap((closure) =>
      timesOutside(closure, openTimes.get(id) ?? []),
    );
  };
}
