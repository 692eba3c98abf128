import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { Refusal } from "@/lib/refusal";
import { type DatedZone, idsInForce, latestCopy, versionsOf, type ZoneGraph, type ZoneVersion } from "./zone-graph";

// A rule names a set by holding the set's id among its geographies. No published record does: it holds the members' ids.

/** A time for which a set's policies do not hold for a member. */
export interface Closure {
  start: number;
  end: number;
}

/** A zone in a set. It stands for its later versions too. A draft counts once it is published. */
export interface Member {
  zoneId: string;
  closures: Closure[];
  /** Where a decision gave that a date. One that has left stays in the list, and counts for nothing. */
  joinsAt?: number;
  leavesAt?: number;
}

export interface ZoneSet {
  id: string;
  name: string;
  jurisdictionKey: string | null;
  members: Member[];
}

export type Sets = ReadonlyMap<string, ZoneSet>;

/** The zones, and the sets of them. */
export interface Places {
  zones: ZoneGraph;
  sets: Sets;
  /** When a closed member counts as open, because a ban of its own closes it. See `placesNamedBy`. */
  namedThoughClosed?: (zone: DatedZone) => Closure[];
}

export interface MemberVersion extends ZoneVersion {
  closures: Closure[];
  /** When it is in the set. After a merger it stands for several members, each of which has its own time. */
  stays: { start: number; end: number }[];
}

export function versionsOfMember(zones: ZoneGraph, zoneId: string): ZoneVersion[] {
  const named = zones.get(zoneId);
  if (!named) return [];
  const { start } = latestCopy(zones, named);
  return versionsOf(zones, zoneId).filter(({ end }) => end > start);
}

/** Every published record that stands for a member at some time, once each, however many members lead to it. */
export function memberVersions(zones: ZoneGraph, { members }: ZoneSet): MemberVersion[] {
  const found = new Map<string, MemberVersion>();
  for (const { zoneId, closures, joinsAt, leavesAt } of members) {
    for (const { zone, ...life } of versionsOfMember(zones, zoneId)) {
      const start = Math.max(life.start, joinsAt ?? -Infinity);
      const end = Math.min(life.end, leavesAt ?? Infinity);
      if (end <= start) continue;
      const known = found.get(zone.id) ?? { start, end, closures: [], stays: [] };
      found.set(zone.id, {
        zone,
        start: Math.min(start, known.start),
        end: Math.max(end, known.end),
        closures: [...known.closures, ...closures],
        stays: [...known.stays, { start, end }],
      });
    }
  }
  return [...found.values()];
}

function whileOpen({ zone, closures, stays }: MemberVersion): ZoneVersion[] {
  let counted = -Infinity;
  return stays
    .toSorted((one, other) => one.start - other.start)
    .flatMap((stay) => {
      const start = Math.max(stay.start, counted);
      counted = Math.max(counted, stay.end);
      return timesOutside({ start, end: stay.end }, closures).map((time) => ({ zone, ...time }));
    });
}

/** What is left of a span of time without some others, in order. */
export function timesOutside({ start, end }: Closure, others: Closure[]): Closure[] {
  const left: Closure[] = [];
  let from = start;
  for (const other of others.toSorted((one, another) => one.start - another.start)) {
    left.push({ start: from, end: Math.min(other.start, end) });
    from = Math.max(from, other.end);
  }
  return [...left, { start: from, end }].filter((part) => part.start < part.end);
}

/** What stands at each time for something that a rule names: a zone's versions, or those of a set's open members. */
export function versionsOfPlace({ zones, sets, namedThoughClosed }: Places, id: string): ZoneVersion[] {
  const set = sets.get(id);
  if (!set) return versionsOf(zones, id);
  return memberVersions(zones, set).flatMap((version) => {
    if (!namedThoughClosed || version.closures.length === 0) return whileOpen(version);
    const named = namedThoughClosed(version.zone);
    return whileOpen({ ...version, closures: version.closures.flatMap((closure) => timesOutside(closure, named)) });
  });
}

export function setsNamedBy<Named>(rules: Rule[], sets: ReadonlyMap<string, Named>): Named[] {
  return sets.size > 0 ? geographiesOf(rules).flatMap((id) => sets.get(id) ?? []) : [];
}

/** Rules with each set's members in its place. An empty set stays, since a rule with no zones would apply everywhere. */
export function withMembers<Named extends { id: string }>(
  rules: Rule[],
  sets: ReadonlyMap<string, Named>,
  membersOf: (set: Named) => string[],
): Rule[] {
  const members = new Map(setsNamedBy(rules, sets).map((set) => [set.id, membersOf(set)]));
  if (members.size === 0) return rules;
  const expand = (id: string): string[] => (members.get(id)?.length ? (members.get(id) as string[]) : [id]);
  return rules.map((rule) => ({ ...rule, geographies: [...new Set(rule.geographies.flatMap(expand))] }));
}

export function openMembersAt(places: Places, set: ZoneSet, at: number): string[] {
  return idsInForce(versionsOfPlace(places, set.id), at);
}

export function placeNamer({ zones, sets }: Places): (id: string) => string {
  return (id) => (zones.get(id) ?? sets.get(id))?.name ?? "an unknown zone";
}

export function noSuchSet(id: string): Refusal {
  return new Refusal("not_found", `No set has the id ${id}.`);
}
