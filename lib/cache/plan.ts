import type { Topic } from "@/lib/db/write";
import type { Piece } from "./body";

/** The records that a body gives in full. */
export interface Holdings {
  kind: "policy" | "geography" | "jurisdiction";
  /** Left out where it tells of every one that is published. */
  ids?: string[];
}

export interface FeedContent {
  /** The body, in pieces of any size. */
  texts: Iterable<Piece> | AsyncIterable<Piece>;
  /** Every time at which this body changed, by a write or by the clock. `Last-Modified` is made from them. */
  changeTimes: number[];
  /** When the clock next changes it. */
  expiresAt?: number;
  headers?: Record<string, string>;
  /** For knowing what a provider has fetched. */
  holds?: Holdings;
}

export interface FeedPlan {
  /** Equal for requests that get the same bytes. Make it from what was understood, never from the raw query. */
  key: string;
  topics: Topic[];
  /** One of unboundedly many, such as a single item or a date range: kept apart, so it never evicts a full list. */
  minor?: boolean;
  /** A map or a layer, which people look at and providers do not poll. */
  isView?: boolean;
  /** Costly, and one of many. It is made and compressed in its turn, so a crowd can neither fill the memory nor hold up others. */
  queue?: "history" | "map" | "view";
  /** For one token's bearer only: no shared cache may keep it. */
  private?: boolean;
  /** Where the key names a span of time: when the clock next gives the same request another key. */
  nextChange?: number;
  build(now: number): Promise<FeedContent>;
}

/**
 * HTTP dates count whole seconds, so two changes within one would share a date and yield a false 304.
 * Each change therefore moves the date on by at least a second, even if that runs ahead of the clock for a while.
 */
export function lastModifiedOf(changeTimes: number[]): number {
  const times = Float64Array.from(new Set(changeTimes)).sort();
  return times.reduce((second, time) => Math.max(second + 1, Math.floor(time / 1000)), 0) * 1000;
}
