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
  if (!/^\d+$/.test(given) || Number(given) > LAST_DATE) throw badField("at", "must be now, or a time in milliseconds");
  return Number(given);
}
