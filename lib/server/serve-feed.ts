import type { IncomingMessage, ServerResponse } from "node:http";
import type { App } from "@/lib/app";
import { type answerPoll, type FeedAnswer, findFeed } from "@/lib/feeds/answer";

const MOST_RECENT_ANSWERS = 500;

export const isRead = ({ method }: IncomingMessage): boolean => method === "GET" || method === "HEAD";

/** Answers a GET or HEAD of a feed ahead of Next, which is far slower and cannot send bytes that are compressed already. */
export class FeedServer {
  private recent = { reading: {}, answers: new Map<string, FeedAnswer>() };

  constructor(
    private readonly app: App,
    private readonly answer: typeof answerPoll,
  ) {}

  /** Gives the answer that the same request got since the head row was last read, at most 100 ms ago. */
  repeat(request: IncomingMessage, response: ServerResponse): boolean {
    const { reading, answers } = this.recent;
    const answer = reading === this.app.cache.watch.freshReading && answers.get(keyOf(request));
    if (!answer || request.headers.authorization) return false;
    if (this.app.now() >= (answer.validUntil ?? Infinity)) return false;
    send(request, response, answer);
    return true;
  }

  /** Resolves to false for a request that it leaves to another. */
  async serve(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const { url = "/", headers } = request;
    const mark = url.indexOf("?");
    const pathname = mark < 0 ? url : url.slice(0, mark);
    const feed = findFeed(pathname);
    if (!feed) return false;

    const reading = this.app.cache.watch.freshReading;
    const answer = await this.answer(this.app, feed, {
      pathname,
      query: new URLSearchParams(mark < 0 ? "" : url.slice(mark)),
      isHead: request.method === "HEAD",
      header: (name) => headers[name],
    });
    if (!answer) return false;
    // Feeds know nothing of drafts, so what they refuse a token's bearer may be an author's to read.
    if (answer.status >= 400 && answer.status < 500 && headers.authorization) return false;
    if (answer.status < 400 && !headers.authorization && reading && reading === this.app.cache.watch.freshReading) {
      if (this.recent.reading !== reading) this.recent = { reading, answers: new Map() };
      if (this.recent.answers.size < MOST_RECENT_ANSWERS) this.recent.answers.set(keyOf(request), answer);
    }
    send(request, response, answer);
    return true;
  }
}

/** All that an anonymous answer depends on: the address, and each other `FeedHeader`. */
function keyOf({ url, headers }: IncomingMessage): string {
  return `${url}\n${headers.accept ?? ""}\n${headers["accept-encoding"] ?? ""}\n${headers["if-none-match"] ?? ""}\n${headers["if-modified-since"] ?? ""}`;
}

function send({ method }: IncomingMessage, response: ServerResponse, { status, headers, pieces }: FeedAnswer): void {
  response.writeHead(status, headers);
  // The pieces are shared by all clients, so queueing them at once copies nothing.
  const sent = method === "GET" ? pieces : [];
  for (const piece of sent.slice(0, -1)) response.write(piece);
  response.end(sent.at(-1));
}
