import { isAheadOfClock } from "@/lib/clock";
import type { FeedHeader } from "./types";

/**
 * HTTP dates count whole seconds, so two changes within one would share a date and yield a false 304.
 * Each change therefore moves the date on by at least a second, even if that runs ahead of the clock for a while.
 */
export function lastModifiedOf(changeTimes: number[]): number {
  const times = [...new Set(changeTimes)].sort((a, b) => a - b);
  return times.reduce((second, time) => Math.max(second + 1, Math.floor(time / 1000)), 0) * 1000;
}

export function isUnchanged(
  header: (name: FeedHeader) => string | null | undefined,
  etag: string,
  lastModified: number,
  now: number,
): boolean {
  const tags = header("if-none-match");
  if (tags) return tags === "*" || tags.includes(etag.slice("W/".length));
  const since = Date.parse(header("if-modified-since") ?? "");
  // A date in the future was given out by a wrong clock, and would hide every change until then.
  return since >= lastModified && !isAheadOfClock(since, now);
}
