import { Readable } from "node:stream";
import { answerFeed, findFeed, OPEN_HEADERS } from "@/lib/feeds/answer";
import { runningApp } from "@/lib/running-app";

/** The same answer that the custom server gives, or undefined where the address is not a feed's. */
export async function feedResponse(request: Request): Promise<Response | undefined> {
  const { pathname, searchParams: query } = new URL(request.url);
  const feed = findFeed(pathname);
  if (!feed) return undefined;
  // Next compresses a route handler's response itself, even one that is compressed already.
  const header = (name: string): string | null => (name === "accept-encoding" ? null : request.headers.get(name));
  const isHead = request.method === "HEAD";
  const { status, headers, pieces } = await answerFeed(await runningApp(), feed, { pathname, query, header, isHead });
  const hasBody = status !== 304 && !isHead;
  return new Response(hasBody ? (Readable.toWeb(Readable.from(pieces)) as ReadableStream) : null, { status, headers });
}

/** The handler of a route that is one feed and nothing else. */
export async function feedRoute(request: Request): Promise<Response> {
  return (await feedResponse(request)) ?? new Response(null, { status: 404 });
}

/** The answer to OPTIONS, which lets a page of any origin make these calls. */
export function preflight(allow: string, headers: Record<string, string> = {}): Response {
  return new Response(null, {
    headers: {
      ...OPEN_HEADERS,
      Allow: allow,
      "Access-Control-Allow-Methods": allow,
      "Access-Control-Allow-Headers": "Accept, Authorization, Content-Type, If-Modified-Since, If-None-Match",
      "Access-Control-Max-Age": "86400",
      ...headers,
    },
  });
}

export function feedPreflight(): Response {
  return preflight("GET, HEAD, OPTIONS");
}
