import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { idsInForce, latestCopy, versionsOf, type ZoneGraph, type ZoneVersion } from "./zone-graph";

// A rule names a set by holding the set's id among its geographies. No published record does: it holds the members' ids.

/** A time for which a set's policies leave a member out. */
export interface Closure {
  start: number;
  end: number;
}

/** A zone in a set. It stands for its later versions too. A draft counts once it is published. */
export interface Member {
  zoneId: string;
  closures: Closure[];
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
}

export interface MemberVersion extends ZoneVersion {
  closures: Closure[];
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
  for (const { zoneId, closures } of members) {
    for (const { zone, start, end } of versionsOfMember(zones, zoneId)) {
      const known = found.get(zone.id);
      const all = [...(known?.closures ?? []), ...closures];
      found.set(zone.id, { zone, start: Math.min(start, known?.start ?? start), end, closures: all });
    }
  }
  return [...found.values()];
}

function whileOpen({ zone, start, end, closures }: MemberVersion): ZoneVersion[] {
  const open: ZoneVersion[] = [];
  let from = start;
  for (const closure of closures.toSorted((one, other) => one.start - other.start)) {
    open.push({ zone, start: from, end: Math.min(closure.start, end) });
    from = Math.max(from, closure.end);
  }
  return [...open, { zone, start: from, end }].filter((part) => part.start < part.end);
}

/** What stands at each time for something that a rule names: a zone's versions, or those of a set's open members. */
export function versionsOfPlace({ zones, sets }: Places, id: string): ZoneVersion[] {
  const set = sets.get(id);
  return set ? memberVersions(zones, set).flatMap(whileOpen) : versionsOf(zones, id);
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
