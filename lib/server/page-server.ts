import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { App } from "@/lib/app";
import { answerFeed } from "@/lib/feeds/answer";
import { packagePath } from "@/lib/package-root";
import { MOST_HEADER_BYTES } from "./forward";
import { isPublicPage, renderInTurn } from "./public-pages";
import { sendFailure } from "./send-json";
import { FeedServer, isRead } from "./serve-feed";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

async function startNext({ config }: App): Promise<Handler> {
  const { default: next } = await import("next");
  // Next takes over its server's upgrade requests and leaves them unanswered, and Java's client sends one by default.
  const httpServer = createServer();
  const pages = next({ dir: packagePath(), hostname: config.host, port: config.port, quiet: true, httpServer });
  await pages.prepare();
  return pages.getRequestHandler();
}

/** Answers what the feed thread hands on: maps and layers itself, and the rest through Next. It listens on no port. */
export async function createPageServer(app: App): Promise<Server> {
  const feeds = new FeedServer(app, answerFeed);
  const pages = await startNext(app);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (isRead(request) && (await feeds.serve(request, response))) return;
    blameOutage(app, response);
    const takesTurn = isRead(request) && isPublicPage(request.url ?? "");
    await (takesTurn ? renderInTurn(request, response, pages) : pages(request, response));
  }

  // The feed thread has held the request to its limits.
  const limits = { maxHeaderSize: MOST_HEADER_BYTES, requireHostHeader: false, keepAliveTimeout: 0 };
  return createServer(limits, (request, response) => {
    answer(request, response).catch((error) => sendFailure(response, error));
  });
}

/** Next answers 500 for any page that throws. While the database is away that is no bug, and will pass. */
function blameOutage(app: App, response: ServerResponse): void {
  const { writeHead } = response;
  response.writeHead = (status: number, ...rest: unknown[]): ServerResponse => {
    const isOutage = status === 500 && app.cache.watch.stale;
    if (isOutage) response.setHeader("Retry-After", "5");
    return Reflect.apply(writeHead, response, [isOutage ? 503 : status, ...rest]);
  };
}
