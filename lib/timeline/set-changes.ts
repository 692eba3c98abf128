import { badField } from "@/lib/refusal";
import { type Closure, type Member, versionsOfMember, type ZoneSet } from "./sets";
import type { SetWish } from "./wishes";
import type { ZoneGraph } from "./zone-graph";

/** The records that stand for a member now or later. A draft stands for itself. */
function idsAhead(zones: ZoneGraph, { zoneId }: Member, now: number): string[] {
  if (!zones.has(zoneId)) return [zoneId];
  return versionsOfMember(zones, zoneId).flatMap(({ zone, end }) => (end > now ? zone.id : []));
}

/** A member that was split since it joined becomes one for each part, so that a part can leave or close alone. */
function inParts(zones: ZoneGraph, member: Member, now: number): Member[] {
  const ahead = versionsOfMember(zones, member.zoneId).filter(({ end }) => end > now);
  const isFirst = (start: number): boolean => start <= Math.max(now, ahead[0]?.start ?? now);
  const parts = ahead.filter(({ start }) => isFirst(start));
  return parts.length > 1 ? parts.map(({ zone }) => ({ ...member, zoneId: zone.id })) : [member];
}

function withClosure(closures: Closure[], added: Closure): Closure[] {
  const meets = ({ start, end }: Closure): boolean => start <= added.end && added.start <= end;
  const joined = [added, ...closures.filter(meets)];
  const whole = {
    start: Math.min(...joined.map(({ start }) => start)),
    end: Math.max(...joined.map(({ end }) => end)),
  };
  return [...closures.filter((closure) => !meets(closure)), whole].sort((one, other) => one.start - other.start);
}

/** A set as a wish leaves it. Members that the wish does not touch stay the objects that they were. */
export function changedSet(set: ZoneSet, wish: SetWish, zones: ZoneGraph, now: number): ZoneSet {
  const { add = [], remove = [], reopen = [], close } = wish;
  if (close && close.end <= Math.max(close.start, now)) throw badField("end", "must be after it closes, and after now");
  const [removed, reopened, closed] = [new Set(remove), new Set(reopen), new Set(close?.zoneIds)];
  const named = new Set([...removed, ...reopened, ...closed]);
  const isIn = (ids: Set<string>, member: Member): boolean => idsAhead(zones, member, now).some((id) => ids.has(id));

  const members = set.members.flatMap((member) => {
    if (!isIn(named, member)) return [member];
    return inParts(zones, member, now).flatMap((part): Member[] => {
      if (isIn(removed, part)) return [];
      let { closures } = part;
      if (isIn(reopened, part)) {
        closures = closures
          .filter(({ start }) => start < now)
          .map(({ start, end }) => ({ start, end: Math.min(end, now) }));
      }
      if (close && isIn(closed, part))
        closures = withClosure(closures, { start: Math.max(close.start, now), end: close.end });
      return [{ zoneId: part.zoneId, closures }];
    });
  });
  const held = new Set(members.flatMap((member) => idsAhead(zones, member, now)));
  const joining = add.filter((zoneId) => !held.has(zoneId)).map((zoneId) => ({ zoneId, closures: [] }));
  // Two members lead to one zone after a merger, and a set holds each id once.
  const byId = new Map<string, Member>();
  for (const member of [...members, ...joining]) {
    const known = byId.get(member.zoneId);
    byId.set(
      member.zoneId,
      known ? { ...member, closures: member.closures.reduce(withClosure, known.closures) } : member,
    );
  }
  return { ...set, members: [...byId.values()] };
}
