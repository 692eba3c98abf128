import type { IncomingMessage, ServerResponse } from "node:http";
import type { App } from "@/lib/app";
import { answerFeed, findFeed } from "@/lib/feeds/answer";

/**
 * Answers a GET or HEAD of a feed ahead of Next, which is some twenty times slower at it and cannot send bytes that
 * are compressed already. Resolves to false for a request that is Next's to answer.
 */
export async function serveFeed(app: App, request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const { method, url = "/", headers } = request;
  const mark = url.indexOf("?");
  const pathname = mark < 0 ? url : url.slice(0, mark);
  const feed = findFeed(pathname);
  if (!feed) return false;

  const query = new URLSearchParams(mark < 0 ? "" : url.slice(mark));
  const answer = await answerFeed(app, feed, {
    pathname,
    query,
    header: (name) => headers[name] as string | undefined,
  });
  // Feeds know nothing of drafts, so what they refuse a token's bearer may be an author's to read.
  if (answer.status >= 400 && answer.status < 500 && headers.authorization) return false;

  response.writeHead(answer.status, answer.headers);
  // The pieces are shared by all clients, so queueing them at once copies nothing.
  const pieces = method === "GET" ? answer.pieces : [];
  for (const piece of pieces.slice(0, -1)) response.write(piece);
  response.end(pieces.at(-1));
  return true;
}
