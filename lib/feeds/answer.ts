import { LRUCache } from "lru-cache";
import type { Actor } from "@/lib/access/actor";
import { authenticateToken, isBearer } from "@/lib/access/tokens/authenticate";
import type { App } from "@/lib/app";
import { type Encoding, encodingFor, lengthOf } from "@/lib/cache/body";
import type { BuiltFeed } from "@/lib/cache/cache";
import type { FeedPlan } from "@/lib/cache/plan";
import { failureOf } from "@/lib/failure";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { mediaTypeOf, negotiate } from "@/lib/mds/negotiate";
import { CURRENT_VERSION, type Version } from "@/lib/mds/versions";
import { pinnedVersion, splitAddress } from "./address";
import { isUnchanged } from "./conditional";
import { FEEDS, POLLED_FEEDS } from "./table";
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

/** Answers a GET or HEAD of a feed, errors included. The page thread and the route handlers both call this. */
export function answerFeed(app: App, feed: Feed, request: FeedRequest): Promise<FeedAnswer> {
  return understand(app, feed, request)
    .then((understood) => answer(understood, feed, request))
    .catch(answerFailure);
}

/** The same for the feed thread. Undefined for a view, and for what is costly and asked for without a token. */
export async function answerPoll(app: App, feed: Feed, request: FeedRequest): Promise<FeedAnswer | undefined> {
  if (!POLLED_FEEDS.includes(feed)) return undefined;
  try {
    const understood = await understand(app, feed, request);
    return understood.plan.queue && !understood.actor ? undefined : await answer(understood, feed, request);
  } catch (error) {
    return answerFailure(error);
  }
}

function answerFailure(error: unknown): FeedAnswer {
  const { status, body, headers } = failureOf(error);
  return {
    status,
    headers: { ...OPEN_HEADERS, ...headers, "Content-Type": "application/json" },
    pieces: [Buffer.from(JSON.stringify(body))],
  };
}

function prepare({ app, head }: Moment, plan: FeedPlan, encoding: Encoding): Promise<BuiltFeed> {
  if (!plan.queue || app.cache.holds(plan, head)) return app.cache.response(plan, head);
  return queueAnonymous(plan.queue, undefined, async () => {
    const built = await app.cache.response(plan, head);
    await built.body.in(encoding);
    return built;
  });
}

interface Understood extends Moment {
  actor: Actor | null;
  version: Version;
  contentType: string | undefined;
  plan: FeedPlan;
}

async function understand(app: App, feed: Feed, { pathname, query, header }: FeedRequest): Promise<Understood> {
  const { path, pin } = splitAddress(pathname);
  const authorization = header("authorization");
  const actor = feed.readsToken && isBearer(authorization) ? await authenticateToken(app, authorization) : null;
  const asked = pin || feed.contentType ? null : accepts.memo(header("accept") ?? "").asked;
  const version = pin ? pinnedVersion(pin) : (asked?.version ?? feed.defaultVersion?.(actor) ?? CURRENT_VERSION);
  const head = await app.cache.watch.current();
  const plan = await feed.plan({ app, head, version, query, id: feed.path.exec(path)?.[1], actor });
  return { app, head, actor, version, contentType: feed.contentType ?? asked?.contentType, plan };
}

async function answer(understood: Understood, feed: Feed, request: FeedRequest): Promise<FeedAnswer> {
  const { app, head, actor, version, contentType, plan } = understood;
  const { pathname, header, isHead } = request;
  const authorization = header("authorization");
  const accepted = encodingFor(header("accept-encoding") ?? "");
  const { body, lastModified, headers: extra, expiresAt, holds } = await prepare({ app, head }, plan, accepted);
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
  if (feed.isPreview) headers["X-Robots-Tag"] = "noindex";
  else if (authorization && !isHead && !app.cache.watch.stale && (!actor || actor.providerId)) {
    const fetch = {
      authorization,
      at: app.now(),
      path: pathname,
      etag: body.etag,
      sequence: head.ledgerSequence,
      holds,
      isChecked: actor !== null,
    };
    app.fetches.add(fetch);
  }
  const changedAt = feed.isPreview ? Infinity : lastModified;
  if (isUnchanged(header, body.etag, changedAt, app.now())) return { status: 304, headers, pieces: [], validUntil };

  const encoding = body.bytes < LEAST_COMPRESSED_BYTES ? "identity" : accepted;
  const pieces = await body.in(encoding);
  if (encoding !== "identity") headers["Content-Encoding"] = encoding;
  headers["Content-Type"] = contentType ?? mediaTypeOf(version);
  headers["Content-Length"] = String(lengthOf(pieces));
  return { status: 200, headers, pieces, validUntil };
}
