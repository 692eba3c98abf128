import { isAheadOfClock } from "@/lib/clock";
import type { FeedHeader } from "./types";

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
