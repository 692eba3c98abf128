import { DateTime } from "luxon";
import { presentTime } from "@/lib/clock";
import { badField } from "@/lib/refusal";
import type { Moment } from "./types";

const LAST_DATE = Date.UTC(9999, 0);

export function presentOf({ app, head }: Moment): number {
  return presentTime(app.now(), head.writtenAt);
}

/** The date that a map asks for with `?at=`. Undefined is now. */
export function dateParameter(query: URLSearchParams): number | undefined {
  const given = query.get("at") ?? "now";
  if (given === "now") return undefined;
  const time = /^\d+$/.test(given) ? Number(given) : instantOf(given);
  if (time === undefined || time > LAST_DATE) {
    throw badField("at", "must be now, a time in milliseconds, or a time with its offset such as 2027-04-03T18:00:00Z");
  }
  return time;
}

/** An RFC 3339 time. One with no offset is not read, since its readers would differ on what it means. */
export function instantOf(text: string): number | undefined {
  // A plus sign that was not escaped in the address arrives as a space.
  const written = text.replace(/ (?=\d\d:\d\d$)/, "+").toUpperCase();
  const time = DateTime.fromISO(written);
  const isWhole = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(written);
  return isWhole && time.isValid ? Math.max(time.toMillis(), 0) : undefined;
}
