import { badField } from "@/lib/refusal";
import { endFromWallClock, fromWallClock } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";

const WALL_CLOCK = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d))?$/;
const MILLISECONDS = /^\d{12,14}$/;

/** From the first instant until just before the last. Either may be open. */
export interface Period {
  from?: number;
  until?: number;
}

/** "2027-04-03" or "2027-04-03T18:00" on the agency's clock, or milliseconds. As an end, a day includes all of itself. */
export function readInstant(text: string, timeZone: TimeZone, side: "start" | "end" = "start"): number | null {
  if (MILLISECONDS.test(text)) return Number(text);
  const [, date, time = ""] = WALL_CLOCK.exec(text) ?? [];
  return date ? (side === "start" ? fromWallClock : endFromWallClock)({ date, time }, timeZone) : null;
}

/** The period of `?from=&to=`, or the parameter that is at fault. "order" is an end that comes before the start. */
export function readPeriod(query: URLSearchParams, timeZone: TimeZone): Period | "from" | "to" | "order" {
  const [first, last] = ["from", "to"].map((name) => query.get(name));
  const from = first ? readInstant(first, timeZone) : undefined;
  const until = last ? readInstant(last, timeZone, "end") : undefined;
  if (from === null) return "from";
  if (until === null) return "to";
  return (from ?? -Infinity) < (until ?? Infinity) ? { from, until } : "order";
}

export function requirePeriod(query: URLSearchParams, timeZone: TimeZone): Period {
  const period = readPeriod(query, timeZone);
  if (period === "order") throw badField("to", "must not be before from");
  if (typeof period === "string") throw badField(period, "must be a date such as 2027-04-03");
  return period;
}
