import { Readable } from "node:stream";
import { answerFeed, findFeed } from "@/lib/feeds/answer";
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
