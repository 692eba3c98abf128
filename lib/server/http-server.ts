import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { App } from "@/lib/app";
import { MINUTE } from "@/lib/clock";
import { answerPoll, findFeed } from "@/lib/feeds/answer";
import { log } from "@/lib/log";
import { clientFinder, replaceForwarding } from "./forwarding";
import { Metrics } from "./metrics";
import type { PageThread } from "./page-thread";
import { type Phase, serveHealth, serveReadiness } from "./probes";
import { logRequest } from "./request-log";
import { sendFailure } from "./send-json";
import { FeedServer, isRead } from "./serve-feed";
import { serveScript } from "./serve-script";
import { bodyTooLarge, declaresTooMuch, discardUnreadBody } from "./unread-body";
import { requireWellFormed } from "./well-formed";

/** Time for the largest upload on a slow line. */
const REQUEST_TIMEOUT = 15 * MINUTE;

/** Static files, and what every open tab asks for again and again. */
const ROUTINE = /^\/(_next\/|api\/review\/count$)/;
const PROBE = /^\/(healthz|readyz)\/?(?:\?|$)/;

/** Answers polls, probes and scripts itself, and hands the rest to the page thread. */
export function createHttpServer(app: App, phase: () => Phase, pages: () => PageThread): Server {
  const clientOf = clientFinder(app.config.trustedProxies);
  const feeds = new FeedServer(app, answerPoll);
  const { metricsToken } = app.config;
  const metrics = metricsToken ? new Metrics(app, metricsToken, () => pages().figures) : undefined;
  const logsPolls = log.isLevelEnabled("debug");

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const started = performance.now();
    const { url = "" } = request;
    if (isRead(request) && (await feeds.serve(request, response))) {
      // Polls are nearly all of the traffic, so one that is not to be logged costs nothing more.
      if (response.statusCode >= 400 || logsPolls) {
        logRequest(request, response, { client: clientOf(request), started, routine: true });
      }
      return;
    }

    if (metrics && isRead(request) && url === "/metrics") return metrics.serve(request, response);

    const client = clientOf(request);
    const probe = isRead(request) ? PROBE.exec(url)?.[1] : undefined;
    const isView = isRead(request) && findFeed(url.split("?", 1)[0] ?? "") !== undefined;
    logRequest(request, response, { client, started, routine: Boolean(probe) || isView || ROUTINE.test(url) });
    if (probe) return probe === "healthz" ? serveHealth(response) : serveReadiness(app, phase(), response);
    discardUnreadBody(request, response);
    if (declaresTooMuch(request)) throw bodyTooLarge();
    requireWellFormed(request, response);
    if (await serveScript(request, response)) return;
    replaceForwarding(request, client);
    await pages().serve(request, response);
  }

  const timeouts = { keepAliveTimeout: app.config.keepAliveSeconds * 1000, requestTimeout: REQUEST_TIMEOUT };
  const server = createServer(timeouts, (request, response) => {
    metrics?.count(request, response);
    if (isRead(request) && !logsPolls && feeds.repeat(request, response)) return;
    answer(request, response).catch((error) => sendFailure(response, error));
  });
  // A caller that asks first is spared sending a body that would be refused.
  server.on("checkContinue", (request, response) => {
    if (!declaresTooMuch(request)) response.writeContinue();
    server.emit("request", request, response);
  });
  return server;
}
