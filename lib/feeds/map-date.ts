import { badField } from "@/lib/refusal";
import type { Moment } from "./types";

const LAST_DATE = Date.UTC(9999, 0);

/** Another instance's clock may be a little ahead of ours, and what it published is live all the same. */
export function presentOf({ app, head }: Moment): number {
  return Math.max(app.now(), head.writtenAt);
}

/** The date that a map asks for with `?at=`. Undefined is now. */
export function dateParameter(query: URLSearchParams): number | undefined {
  const given = query.get("at") ?? "now";
  if (given === "now") return undefined;
  if (!/^\d+$/.test(given) || Number(given) > LAST_DATE) throw badField("at", "must be now, or a time in milliseconds");
  return Number(given);
}
