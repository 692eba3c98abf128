import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import type { HeadRow } from "@/lib/db/rows";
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

export interface Feed {
  /** Matched against the path, without a trailing slash or `/mds/{version}`. */
  path: RegExp;
  /** Given by feeds that are not MDS, which have no versions. */
  contentType?: string;
  /** The version for an `Accept` that names none; 2.0 unless given. */
  defaultVersion?(actor: Actor | null): Version;
  /** The answer depends on who asks, so a token that is sent must be good. */
  readsToken?: boolean;
  /** It tells of what is only proposed: reading it is never a fetch, and only its ETag says that it is unchanged. */
  isPreview?: boolean;
  /** Runs on every request, so it must be cheap: read through `app.cache.remember`. */
  plan(context: FeedContext): FeedPlan | Promise<FeedPlan>;
}
