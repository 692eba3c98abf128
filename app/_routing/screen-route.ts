import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { failureOf } from "@/lib/failure";
import { Refusal } from "@/lib/refusal";
import { runningApp } from "@/lib/running-app";
import { readJson } from "./body";
import { currentActor } from "./session";

/** Nobody needs to send much before signing in. */
const OPEN_BODY_BYTES = 2 ** 20;

export interface Call {
  app: App;
  request: Request;
  params: Record<string, string | undefined>;
  query: URLSearchParams;
  body(): Promise<unknown>;
}

export type RouteHandler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

/** A route for signed-in staff. What the handler returns is sent as JSON, unless it is a `Response`. */
export function staffRoute(handle: (call: Call & { actor: Actor }) => unknown): RouteHandler {
  return screenRoute(undefined, async (call) => {
    const actor = await currentActor();
    if (!actor) throw new Refusal("unauthorized", "Your sign-in has ended. Sign in again to go on.");
    return handle({ ...call, actor });
  });
}

/** The same for anyone. */
export function openRoute(handle: (call: Call) => unknown): RouteHandler {
  return screenRoute(OPEN_BODY_BYTES, handle);
}

function screenRoute(bodyLimit: number | undefined, handle: (call: Call) => unknown): RouteHandler {
  return async (request, context) => {
    try {
      const app = await runningApp();
      if (request.method !== "GET" && request.method !== "HEAD") requireOwnOrigin(app, request);
      const params = ((await context.params) ?? {}) as Call["params"];
      const query = new URL(request.url).searchParams;
      const result = await handle({ app, request, params, query, body: () => readJson(request, bodyLimit) });
      return result instanceof Response
        ? result
        : Response.json(result ?? {}, { headers: { "Cache-Control": "no-store" } });
    } catch (error) {
      const { status, body, headers, data } = failureOf(error);
      return Response.json({ ...body, data }, { status, headers });
    }
  };
}

/** Browsers name the origin of every write they send, so one with no `Origin` is not another site's doing. */
function requireOwnOrigin(app: App, { headers }: Request): void {
  const origin = headers.get("origin");
  if (origin === null) return;
  const { publicUrl } = app.config;
  if (publicUrl ? origin === publicUrl : URL.parse(origin)?.host === headers.get("host")) return;
  const hint = publicUrl ? `Open Zonebook at ${publicUrl}.` : "Behind a proxy, set ZONEBOOK_URL.";
  throw new Refusal("forbidden", `This request came from another site. ${hint}`);
}
