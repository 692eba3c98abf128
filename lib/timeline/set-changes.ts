import { groupBy } from "@/lib/group-by";
import { badField, Refusal } from "@/lib/refusal";
import { formatDateTime } from "@/lib/words/dates";
import type { SetPart } from "./parts";
import type { Planning } from "./planning";
import { type Closure, type Member, noSuchSet, type Sets, timesOutside, versionsOfMember, type ZoneSet } from "./sets";
import type { SetWish, Wish } from "./wishes";

/** The sets as the wishes leave them. Sets and members that no wish touches stay the objects that they were. */
export function planSets(all: Wish[], planning: Planning): Sets {
  const sets = new Map(planning.record.sets);
  const wishes = all.filter((wish) => wish.kind === "set");
  for (const [id, own] of groupBy(wishes, (wish) => wish.id)) {
    const set = sets.get(id);
    if (!set) {
      planning.attempt({ kind: "set", id }, () => {
        throw noSuchSet(id);
      });
      continue;
    }
    const edits = new MemberEdits(set, planning);
    // Zones can then join and close, or reopen and close anew, in one decision.
    for (const stage of ["amend", "remove", "add", "reopen", "close"] as const) {
      for (const wish of own) planning.attempt(wish, () => edits[stage](wish));
    }
    sets.set(id, { ...set, members: [...edits.members.values()] });
    planning.parts.push(...edits.parts.values());
  }
  return sets;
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

function openDuring(closures: Closure[], open: Closure): Closure[] {
  return closures.flatMap((closure) => timesOutside(closure, [open]));
}

/** Two members lead to one zone after a merger, and a set holds each id once. */
function joinedMembers(one: Member, other: Member): Member {
  const closures = other.closures.reduce(withClosure, one.closures);
  const joinsAt = one.joinsAt && other.joinsAt && Math.min(one.joinsAt, other.joinsAt);
  const leavesAt = one.leavesAt && other.leavesAt && Math.max(one.leavesAt, other.leavesAt);
  return { zoneId: one.zoneId, closures, joinsAt, leavesAt };
}

type PartOfAnyMember = SetPart extends infer Each
  ? Each extends SetPart
    ? Omit<Each, "kind" | "id" | "zoneIds">
    : never
  : never;

class MemberEdits {
  /** By their own `zoneId`. */
  readonly members = new Map<string, Member>();
  /** Members to which the same happens share a part. */
  readonly parts = new Map<string, SetPart>();
  /** For each record, the members that it stands for now or later. */
  private readonly holders = new Map<string, Set<string>>();

  constructor(
    private readonly set: ZoneSet,
    private readonly planning: Planning,
  ) {
    for (const member of set.members) this.insert(member);
  }

  amend({ joins, leaves, unclose }: SetWish): void {
    for (const member of this.membersById(joins?.zoneIds)) {
      if (joins?.at) this.update(member, { joinsAt: joins.at });
      else this.members.delete(member.zoneId);
    }
    for (const member of this.membersById(leaves?.zoneIds)) this.update(member, { leavesAt: leaves?.at ?? undefined });
    if (!unclose) return;
    for (const member of this.membersFor(unclose.zoneIds)) {
      this.update(member, { closures: openDuring(member.closures, unclose) });
    }
  }

  remove(wish: SetWish): void {
    const at = this.dateOf(wish);
    for (const member of this.membersFor(wish.remove)) {
      if (at === undefined) this.members.delete(member.zoneId);
      else if (at < (member.leavesAt ?? Infinity)) {
        this.update(member, { leavesAt: at });
        this.note(member, { what: "leave", at, was: member.leavesAt ?? null });
      }
    }
  }

  add(wish: SetWish): void {
    const { now } = this.planning;
    const at = this.dateOf(wish);
    for (const zoneId of wish.add ?? []) {
      const held = this.membersById([...(this.holders.get(zoneId) ?? [])]);
      const member = held.find(({ leavesAt = Infinity }) => leavesAt > now);
      if (member) {
        this.addAgain(member, at);
        continue;
      }
      // What is left of an earlier time in the set does not count.
      this.members.delete(zoneId);
      this.insert({ zoneId, closures: [], ...(at !== undefined && { joinsAt: at }) });
      if (at !== undefined) this.note({ zoneId }, { what: "join", at, was: null });
    }
  }

  /** A member that was to join later joins sooner, and one that was to leave stays. */
  private addAgain(member: Member, at: number | undefined): void {
    const { record, now } = this.planning;
    const { joinsAt, leavesAt } = member;
    if (leavesAt !== undefined && leavesAt < (at ?? now)) {
      const name = record.zones.get(member.zoneId)?.name ?? "A draft zone";
      const when = formatDateTime(leavesAt, record.timeZones, record.words);
      const advice = "To leave it out for a time, keep it in the set and close it.";
      throw new Refusal("conflict", `“${name}” leaves “${this.set.name}” on ${when}. ${advice}`);
    }
    const joinsSooner = joinsAt !== undefined && (at ?? now) < joinsAt;
    if (!joinsSooner && leavesAt === undefined) return;
    this.update(member, { joinsAt: joinsSooner ? at : joinsAt, leavesAt: undefined });
    if (joinsSooner && at !== undefined) this.note(member, { what: "join", at, was: joinsAt });
  }

  reopen(wish: SetWish): void {
    const at = this.dateOf(wish) ?? this.planning.now;
    for (const member of this.membersFor(wish.reopen)) {
      const cutShort = member.closures.find(({ start, end }) => start < at && at < end);
      if (member.closures.some(({ start }) => start >= at)) this.planning.cancelledIds.add(wish.id);
      this.update(member, { closures: openDuring(member.closures, { start: at, end: Infinity }) });
      if (cutShort) this.note(member, { what: "reopen", at, was: cutShort.end });
    }
  }

  close({ close }: SetWish): void {
    if (!close) return;
    const start = this.planning.dateOf(close.start);
    if (close.end <= start) throw badField("end", "must be after it closes, and after now");
    for (const member of this.membersFor(close.zoneIds)) {
      this.update(member, { closures: withClosure(member.closures, { start, end: close.end }) });
      this.note(member, { what: "close", at: start, until: close.end });
    }
  }

  /** Undefined for a wish that takes effect at once, and so leaves no date on its members. */
  private dateOf({ at }: SetWish): number | undefined {
    const date = this.planning.dateOf(at);
    return date > this.planning.now ? date : undefined;
  }

  private note({ zoneId }: Pick<Member, "zoneId">, what: PartOfAnyMember): void {
    const key = JSON.stringify(what);
    const part = this.parts.get(key) ?? { ...what, kind: "set", id: this.set.id, zoneIds: [] };
    part.zoneIds.push(zoneId);
    this.parts.set(key, part);
  }

  private update(member: Member, change: Partial<Member>): void {
    this.members.set(member.zoneId, { ...member, ...change });
  }

  private insert(member: Member): void {
    const { zoneId } = member;
    const known = this.members.get(zoneId);
    this.members.set(zoneId, known ? joinedMembers(known, member) : member);
    // A draft has no versions yet, and stands for itself.
    for (const id of [zoneId, ...this.versionsAhead(member).map(({ zone }) => zone.id)]) {
      this.holders.set(id, (this.holders.get(id) ?? new Set<string>()).add(zoneId));
    }
  }

  private versionsAhead({ zoneId }: Pick<Member, "zoneId">): ReturnType<typeof versionsOfMember> {
    const { record, now } = this.planning;
    return versionsOfMember(record.zones, zoneId).filter(({ end }) => end > now);
  }

  private membersById(zoneIds: string[] = []): Member[] {
    return zoneIds.flatMap((zoneId) => this.members.get(zoneId) ?? []);
  }

  /** The members that these records stand for. */
  private membersFor(given: string[] = []): Member[] {
    // A wish may have waited while its zone got a new version.
    const laterIdsOf = (zoneId: string): string[] => this.versionsAhead({ zoneId }).map(({ zone }) => zone.id);
    const ids = given.flatMap((id) => (this.holders.has(id) ? id : laterIdsOf(id)));
    const holdersOf = (id: string): string[] => [...(this.holders.get(id) ?? [])];
    const named = new Set(ids);
    const partsOfNamed = this.membersById([...new Set(ids.flatMap(holdersOf))]).flatMap((member) => {
      const partIds = this.divide(member);
      return named.has(member.zoneId) ? partIds : [];
    });
    return this.membersById([...new Set([...ids.flatMap(holdersOf), ...partsOfNamed])]);
  }

  /** A member that was split since it joined becomes one for each part, so that a part can leave or close alone. */
  private divide(member: Member): string[] {
    const ahead = this.versionsAhead(member);
    const from = Math.max(this.planning.now, ahead[0]?.start ?? 0);
    const partIds = ahead.filter(({ start }) => start <= from).map(({ zone }) => zone.id);
    if (partIds.length < 2) return [member.zoneId];
    this.members.delete(member.zoneId);
    for (const zoneId of partIds) this.insert({ ...member, zoneId });
    return partIds;
  }
}
