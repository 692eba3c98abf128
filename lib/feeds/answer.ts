import { LRUCache } from "lru-cache";
import { authenticateToken, isBearer } from "@/lib/access/tokens/authenticate";
import type { App } from "@/lib/app";
import { type Encoding, encodingFor, lengthOf } from "@/lib/cache/body";
import type { BuiltFeed } from "@/lib/cache/cache";
import type { FeedPlan } from "@/lib/cache/plan";
import { failureOf } from "@/lib/failure";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { mediaTypeOf, negotiate } from "@/lib/mds/negotiate";
import { CURRENT_VERSION } from "@/lib/mds/versions";
import { pinnedVersion, splitAddress } from "./address";
import { isUnchanged } from "./conditional";
import { FEEDS } from "./table";
import type { Feed, FeedHeader, Moment } from "./types";

export interface FeedRequest {
  pathname: string;
  query: URLSearchParams;
  /** The answer is sent without its body. */
  isHead?: boolean;
  header(name: FeedHeader): string | null | undefined;
}

export interface FeedAnswer {
  status: number;
  headers: Record<string, string>;
  pieces: Buffer[];
  /** When the clock next changes it. */
  validUntil?: number;
}

export const OPEN_HEADERS = {
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Expose-Headers": "*",
  "X-Content-Type-Options": "nosniff",
};

const LEAST_COMPRESSED_BYTES = 512;

// Clients send the same few headers for years, so each is worked out once.
const accepts = new LRUCache<string, { asked: ReturnType<typeof negotiate> }>({
  max: 200,
  memoMethod: (header) => ({ asked: negotiate(header) }),
});

export function findFeed(pathname: string): Feed | undefined {
  const { path, pin } = splitAddress(pathname);
  return FEEDS.find((feed) => feed.path.test(path) && !(pin && feed.contentType));
}

/** Answers a GET or HEAD of a feed, errors included. The custom server and the route handlers both call this. */
export async function answerFeed(app: App, feed: Feed, request: FeedRequest): Promise<FeedAnswer> {
  try {
    return await answer(app, feed, request);
  } catch (error) {
    const { status, body, headers } = failureOf(error);
    return {
      status,
      headers: { ...OPEN_HEADERS, ...headers, "Content-Type": "application/json" },
      pieces: [Buffer.from(JSON.stringify(body))],
    };
  }
}

function prepareInTurn({ app, head }: Moment, plan: FeedPlan, encoding: Encoding): Promise<BuiltFeed> {
  return queueAnonymous("history", undefined, async () => {
    const built = await app.cache.response(plan, head);
    await built.body.in(encoding);
    return built;
  });
}

async function answer(app: App, feed: Feed, { pathname, query, header, isHead }: FeedRequest): Promise<FeedAnswer> {
  const { path, pin } = splitAddress(pathname);
  const authorization = header("authorization");
  const actor = feed.readsToken && isBearer(authorization) ? await authenticateToken(app, authorization) : null;
  const asked = pin || feed.contentType ? null : accepts.memo(header("accept") ?? "").asked;
  const version = pin ? pinnedVersion(pin) : (asked?.version ?? feed.defaultVersion?.(actor) ?? CURRENT_VERSION);
  const head = await app.cache.watch.current();
  const plan = await feed.plan({ app, head, version, query, id: feed.path.exec(path)?.[1], actor });
  const accepted = encodingFor(header("accept-encoding") ?? "");
  const {
    body,
    lastModified,
    headers: extra,
    expiresAt,
    holds,
  } = await (plan.bulky ? prepareInTurn({ app, head }, plan, accepted) : app.cache.response(plan, head));
  const validUntil = Math.min(plan.nextChange ?? Infinity, expiresAt ?? Infinity);

  const headers: Record<string, string> = {
    ...OPEN_HEADERS,
    ...extra,
    ETag: body.etag,
    // A date in the future is not allowed; an earlier one only costs the client a 304.
    "Last-Modified": new Date(Math.min(lastModified, app.now())).toUTCString(),
    "Cache-Control": plan.private || actor ? "private, no-cache" : "public, no-cache",
    Vary: feed.readsToken ? "Accept, Accept-Encoding, Authorization" : "Accept, Accept-Encoding",
  };
  if (app.cache.watch.stale) {
    headers["Zonebook-Stale"] = "true";
    headers.Warning = '110 - "Response is Stale"';
  }
  if (authorization && !isHead && !app.cache.watch.stale && (!actor || actor.providerId)) {
    const fetch = {
      authorization,
      at: app.now(),
      path: pathname,
      etag: body.etag,
      sequence: head.ledgerSequence,
      holds,
    };
    app.fetches.add(fetch, actor !== null);
  }
  if (isUnchanged(header, body.etag, lastModified, app.now())) return { status: 304, headers, pieces: [], validUntil };

  const encoding = body.bytes < LEAST_COMPRESSED_BYTES ? "identity" : accepted;
  const pieces = await body.in(encoding);
  if (encoding !== "identity") headers["Content-Encoding"] = encoding;
  headers["Content-Type"] = feed.contentType ?? asked?.contentType ?? mediaTypeOf(version);
  headers["Content-Length"] = String(lengthOf(pieces));
  return { status: 200, headers, pieces, validUntil };
}
