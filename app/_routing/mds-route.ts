import type { Actor } from "@/lib/access/actor";
import { authenticateToken, isBearer } from "@/lib/access/tokens/authenticate";
import { failureOf } from "@/lib/failure";
import { pinnedVersion, splitAddress } from "@/lib/feeds/address";
import { findFeed, OPEN_HEADERS } from "@/lib/feeds/answer";
import { mediaTypeOf, type Negotiated, negotiate } from "@/lib/mds/negotiate";
import { CURRENT_VERSION, type Version } from "@/lib/mds/versions";
import { isRefusal, Refusal } from "@/lib/refusal";
import { runningApp } from "@/lib/running-app";
import { readJson } from "./body";
import { feedResponse, preflight } from "./feed-route";
import type { Call, RouteHandler } from "./screen-route";

export interface MdsCall extends Call {
  version: Version;
  /** Whether a token was sent, good or not. */
  hasToken: boolean;
  /** The token's bearer. Refuses where there is no good token: cookies count for nothing here. */
  bearer(): Promise<Actor>;
}

/** A body is an object, or JSON text. A GET that gives undefined is answered by the feed at its address. */
export type MdsResult = { status?: number; body: object | string; headers?: Record<string, string> } | undefined;

export type MdsHandler = (call: MdsCall) => Promise<MdsResult>;

type Method = "GET" | "POST" | "PUT" | "DELETE";
type Handlers = Partial<Record<Method, MdsHandler>>;

/**
 * Every method of an MDS address, so that even an unknown one gets an MDS error.
 * `denial` is for the APIs whose text gives one status to every failure of authorization.
 */
export function mdsRoute(
  handlers: Handlers = {},
  denial?: "unauthorized" | "forbidden",
): Record<Method | "HEAD" | "PATCH" | "OPTIONS", RouteHandler> {
  const handler: RouteHandler = async (request, context) => {
    const { pathname } = new URL(request.url);
    const methods = new Set([...(findFeed(pathname) ? ["GET"] : []), ...Object.keys(handlers)]);
    const allow = [...methods, ...(methods.has("GET") ? ["HEAD"] : []), "OPTIONS"].join(", ");
    try {
      if (methods.size === 0) throw new Refusal("not_found", "There is no such MDS endpoint.");
      if (request.method === "OPTIONS") return options(request, allow);
      const method = request.method === "HEAD" ? "GET" : request.method;
      const response = await call(handlers[method as Method], request, await context.params);
      const answer = response ?? (method === "GET" ? await feedResponse(request) : undefined);
      if (!answer) throw new Refusal("method_not_allowed", `${request.method} is not allowed here; use ${allow}.`);
      return answer;
    } catch (error) {
      const denied = denial && isRefusal(error) && ["unauthorized", "forbidden"].includes(error.code);
      const { status, body, headers } = failureOf(denied ? new Refusal(denial, error.message, error.details) : error);
      return Response.json(body, {
        status,
        headers: { ...OPEN_HEADERS, ...headers, ...(status === 405 && { Allow: allow }) },
      });
    }
  };
  return {
    GET: handler,
    HEAD: handler,
    POST: handler,
    PUT: handler,
    DELETE: handler,
    PATCH: handler,
    OPTIONS: handler,
  };
}

async function call(handle: Handlers[Method], request: Request, params: unknown): Promise<Response | undefined> {
  if (!handle) return undefined;
  const app = await runningApp();
  const { version, contentType } = versionOf(request);
  const result = await handle({
    app,
    request,
    version,
    hasToken: isBearer(request.headers.get("authorization")),
    params: (params ?? {}) as Call["params"],
    query: new URL(request.url).searchParams,
    body: () => readJson(request),
    bearer: () => authenticateToken(app, request.headers.get("authorization")),
  });
  if (!result) return undefined;
  return new Response(typeof result.body === "string" ? result.body : JSON.stringify(result.body), {
    status: result.status ?? 200,
    headers: { ...OPEN_HEADERS, "Content-Type": contentType, "Cache-Control": "no-store", ...result.headers },
  });
}

function versionOf(request: Request): Negotiated {
  const { pin } = splitAddress(new URL(request.url).pathname);
  const version = pin ? pinnedVersion(pin) : CURRENT_VERSION;
  return (pin ? null : negotiate(request.headers.get("accept"))) ?? { version, contentType: mediaTypeOf(version) };
}

function options(request: Request, allow: string): Response {
  return preflight(allow, { "Content-Type": versionOf(request).contentType, Vary: "Accept" });
}
