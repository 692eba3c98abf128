import { DateTime } from "luxon";
import { whenClocksShow } from "@/lib/words/dates";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import { dateOrNull, type EndPart, type Part, type SetPart } from "./parts";
import { type PartAhead, partsAhead, partsStanding, type VersionAhead } from "./parts-ahead";
import { soonestStart } from "./soonest";
import type { DateWish, PublicRecord, SetWish, Wish } from "./wishes";

export interface Amendment {
  /** With explicit dates, to be planned with no `decision.at`. None means that nothing is left to move or call off. */
  wishes: Wish[];
  /** The decision's parts, as they are once those wishes are published. */
  parts: Part[];
}

/** Where a date goes when its decision is moved. */
type Shift = (date: number) => number;

/**
 * Where a decision stands. Its `date` is its own while a part still has that, and else that of its next part.
 * With neither a date nor anything begun, all of it was cancelled.
 */
export function standingOf(
  record: PublicRecord,
  { parts, takesEffect }: { parts: Part[]; takesEffect: number },
  now: number,
): { date: number | undefined; hasBegun: boolean } {
  const dates = partsStanding(record, parts, now).map(({ at }) => at);
  const ahead = dates.filter((date) => date > now).sort((one, other) => one - other);
  return { date: ahead.includes(takesEffect) ? takesEffect : ahead[0], hasBegun: ahead.length < dates.length };
}

/**
 * The wishes that move a published decision to another date, or with null call it off: the matching wish for each part
 * that is still ahead. A part that has taken effect, or was cancelled alone, is left as it is.
 */
export function amendmentOf(
  record: PublicRecord,
  { parts, takesEffect }: { parts: Part[]; takesEffect: number },
  to: number | null,
  now: number,
): Amendment {
  const ahead = partsAhead(record, parts, now);
  if (ahead.length === 0) return { wishes: [], parts };
  const amended = new Set(ahead.map(({ stored }) => stored));
  const left = parts.filter((part) => !amended.has(part));
  if (to === null) return { wishes: joined(ahead.map((each) => undoing(each, now))), parts: left };

  const shift = shiftOf(takesEffect, to, record.timeZones, now);
  const moves = ahead.map((each) => moving(each, shift));
  return {
    wishes: joined(moves.flatMap(({ wishes }) => wishes)),
    parts: [...left, ...moves.flatMap((move) => move.parts)],
  };
}

/** Every date moves as far on the wall clock, so that midnight stays midnight when summer time begins in between. */
function shiftOf(from: number, asked: number, timeZone: TimeZone, now: number): Shift {
  const to = soonestStart(now, asked);
  const onWallClock = (date: number): DateTime =>
    DateTime.fromMillis(date, { zone: timeZoneAt(timeZone, date) }).setZone("utc", { keepLocalTime: true });
  const offset = onWallClock(to).toMillis() - onWallClock(from).toMillis();
  const shifted = new Map([[from, to]]);
  return (date) => {
    if (!shifted.has(date)) {
      const moved = whenClocksShow(onWallClock(date).plus(offset), timeZone);
      shifted.set(date, soonestStart(now, moved));
    }
    return shifted.get(date) as number;
  };
}

/** A version's start and end change in one wish. The end that a part gives it counts over one that its start carries along. */
function joined(wishes: Wish[]): Wish[] {
  const byVersion = new Map<string, DateWish>();
  const others: Wish[] = [];
  for (const wish of wishes) {
    const isOfVersion = wish.kind === "geography" || wish.kind === "policy";
    if (!isOfVersion || (wish.action !== "cancel" && wish.action !== "reschedule")) {
      others.push(wish);
      continue;
    }
    const known = byVersion.get(wish.id);
    if (!known || wish.action === "cancel") byVersion.set(wish.id, wish);
    else if (known.action === "reschedule") {
      byVersion.set(wish.id, wish.start === undefined ? { ...known, ...wish } : { ...wish, ...known });
    }
  }
  return [...byVersion.values(), ...others];
}

function onSet(id: string, change: Partial<SetWish>): SetWish {
  return { kind: "set", action: "change-members", id, ...change };
}

/** Which planned revision of a jurisdiction or the time zone a part is. */
function revisionOf({ part, revision, only }: PartAhead): Pick<DateWish, "id" | "revision" | "only"> {
  return { id: part.id, revision, ...(only && { only }) };
}

/** A start is cancelled or goes back to the date that it had, and so does an end. */
function undoing(ahead: PartAhead, now: number): Wish {
  const { part, at } = ahead;
  const back = (was: number | null): number | null => (was === null ? null : soonestStart(now, was));
  if (part.kind === "set") {
    const { id, zoneIds } = part;
    if (part.what === "close") return onSet(id, { unclose: { zoneIds, start: at, end: part.until } });
    if (part.what === "reopen") return onSet(id, { close: { zoneIds, start: at, end: part.was } });
    return onSet(id, { [part.what === "join" ? "joins" : "leaves"]: { zoneIds, at: back(part.was) } });
  }
  const { kind } = part;
  const subject = ahead.version ? { kind, id: ahead.version.id } : { kind, ...revisionOf(ahead) };
  if (part.what === "go-on") return { ...subject, action: "reschedule", end: back(part.at) };
  if (part.what === "end") return { ...subject, action: "reschedule", end: back(part.was) };
  const start = back(part.was);
  return start === null ? { ...subject, action: "cancel" } : { ...subject, action: "reschedule", start };
}

function moving(ahead: PartAhead, shift: Shift): Amendment {
  const { part } = ahead;
  const at = shift(ahead.at);
  if (part.kind === "set") return movingMembers(part, ahead.at, shift);
  if (part.kind === "jurisdiction" || part.kind === "time-zone") {
    return {
      wishes: [{ kind: part.kind, ...revisionOf(ahead), action: "reschedule", start: at }],
      parts: [{ ...part, at }],
    };
  }
  // To have no end is no date that could move.
  if (part.what === "go-on") return { wishes: [], parts: [part] };
  const version = ahead.version as VersionAhead;
  if (part.what === "end") return movingEnd(part, version, at);

  const carriesEnd = Number.isFinite(version.end) && (!part.keepsEnd || version.end <= at);
  const end = carriesEnd && { end: dateOrNull(shift(version.end)) };
  return {
    wishes: [{ kind: part.kind, id: version.id, action: "reschedule", start: at, ...end }],
    parts: [{ ...part, at }],
  };
}

/** A decision that cut a version short does not prolong it by being put off. */
function movingEnd({ idle, ...part }: EndPart, version: VersionAhead, at: number): Amendment {
  const cutsShort = part.was !== null && (idle || part.at < part.was);
  const end = cutsShort ? Math.min(at, part.was ?? at) : at;
  const isIdle = end === part.was;
  return {
    wishes: [{ kind: part.kind, id: version.id, action: "reschedule", end }],
    parts: [{ ...part, id: version.id, at, ...(isIdle && { idle: true }) }],
  };
}

function movingMembers(part: SetPart, from: number, shift: Shift): Amendment {
  const { id, zoneIds } = part;
  const at = shift(from);
  if (part.what === "close") {
    const until = shift(part.until);
    const change = { unclose: { zoneIds, start: from, end: part.until }, close: { zoneIds, start: at, end: until } };
    return { wishes: [onSet(id, change)], parts: [{ ...part, at, until }] };
  }
  if (part.what === "reopen") {
    const end = Math.min(at, part.was);
    const change =
      end > from ? { close: { zoneIds, start: from, end } } : { unclose: { zoneIds, start: end, end: from } };
    return { wishes: [onSet(id, change)], parts: [{ ...part, at: end }] };
  }
  return {
    wishes: [onSet(id, { [part.what === "join" ? "joins" : "leaves"]: { zoneIds, at } })],
    parts: [{ ...part, at }],
  };
}
