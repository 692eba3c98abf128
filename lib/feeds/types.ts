import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { HeadRow } from "@/lib/db/rows";
import type { Topic } from "@/lib/db/write";
import type { Version } from "@/lib/mds/versions";

/** The request headers that an answer may depend on. The server tells repeated requests apart by them. */
export type FeedHeader = "accept" | "accept-encoding" | "authorization" | "if-none-match" | "if-modified-since";

/** A body may be newer than its dates for a moment, but never older, or its reader would not ask again. */
export interface Moment {
  app: App;
  /** As it was before anything else was read. Dates are taken no further than this. */
  head: HeadRow;
}

export interface FeedContext extends Moment {
  version: Version;
  query: URLSearchParams;
  /** What the path's pattern captured. */
  id: string | undefined;
  /** The bearer of a token, on a feed that reads tokens. */
  actor: Actor | null;
}

export interface FeedContent {
  /** The body, in pieces of any size. */
  texts: Iterable<string> | AsyncIterable<string>;
  /** Every time at which this body changed, by a write or by the clock. `Last-Modified` is made from them. */
  changeTimes: number[];
  /** When the clock next changes it. */
  expiresAt?: number;
  headers?: Record<string, string>;
}

export interface FeedPlan {
  /** Equal for requests that get the same bytes. Make it from what was understood, never from the raw query. */
  key: string;
  topics: Topic[];
  /** One of unboundedly many, such as a single item or a date range: kept apart, so it never evicts a full list. */
  minor?: boolean;
  /** Tens of megabytes, and one of many. Made and compressed one at a time, so that a crowd cannot fill the memory. */
  bulky?: boolean;
  /** For one token's bearer only: no shared cache may keep it. */
  private?: boolean;
  /** Where the key names a span of time: when the clock next gives the same request another key. */
  nextChange?: number;
  build(now: number): Promise<FeedContent>;
}

export interface Feed {
  /** Matched against the path, without a trailing slash or `/mds/{version}`. */
  path: RegExp;
  /** Given by feeds that are not MDS, which have no versions. */
  contentType?: string;
  /** The version for an `Accept` that names none; 2.0 unless given. */
  defaultVersion?(actor: Actor | null): Version;
  /** The answer depends on who asks, so a token that is sent must be good. */
  readsToken?: boolean;
  /** Runs on every request, so it must be cheap: read through `app.feeds.remember`. */
  plan(context: FeedContext): FeedPlan | Promise<FeedPlan>;
}
