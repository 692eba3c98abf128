import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { App } from "@/lib/app";
import { lastBackupAt } from "@/lib/backup/last-backup";
import { findFeed } from "@/lib/feeds/answer";
import { sha256 } from "@/lib/hash";
import { jobsWaiting } from "@/lib/jobs/pool";
import { Refusal } from "@/lib/refusal";
import type { Figures } from "./thread-messages";

/** One of a few words, and never the path, which a stranger could vary without end. */
function kindOf(url = ""): string {
  const [path = ""] = url.split("?", 1);
  return findFeed(path) ? "feed" : path.startsWith("/api/") ? "api" : "other";
}

/** Prometheus metrics of this instance, for whoever has the token. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests: Histogram<"kind" | "status">;

  constructor(
    app: App,
    private readonly token: string,
    ofPageThread: () => Figures,
  ) {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    this.requests = new Histogram({
      name: "zonebook_request_seconds",
      help: "Requests, and how long they took.",
      labelNames: ["kind", "status"],
      buckets: [0.005, 0.025, 0.1, 0.5, 2, 10, 60],
      registers,
    });
    new Counter({
      name: "zonebook_feed_builds_total",
      help: "Feeds, and values behind them, that were built.",
      registers,
      collect() {
        this.reset();
        this.inc(app.cache.builds + ofPageThread().builds);
      },
    });
    // The other metrics are most wanted while the database is away, so a reading that fails is only NaN.
    const gauge = (name: string, help: string, read: () => Promise<number>): Gauge =>
      new Gauge({
        name,
        help,
        registers,
        async collect() {
          this.set(await read().catch(() => Number.NaN));
        },
      });
    const { read } = app.db;
    gauge(
      "zonebook_jobs_waiting",
      "Jobs that wait for a process.",
      async () => jobsWaiting() + ofPageThread().jobsWaiting,
    );
    gauge("zonebook_outbox_pending", "Mails and webhooks that are not delivered yet.", () =>
      read.delivery.count({ where: { state: "pending" } }),
    );
    gauge("zonebook_backup_age_seconds", "Since the last backup. +Inf where there is none.", async () => {
      return (app.now() - ((await lastBackupAt(read)) ?? -Infinity)) / 1000;
    });
  }

  count(request: IncomingMessage, response: ServerResponse): void {
    const end = this.requests.startTimer();
    const kind = kindOf(request.url);
    response.once("finish", () => end({ kind, status: response.statusCode }));
  }

  async serve({ headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    const digest = (text: string): Buffer => Buffer.from(sha256(text));
    if (!timingSafeEqual(digest(headers.authorization ?? ""), digest(`Bearer ${this.token}`))) {
      throw new Refusal("unauthorized", "Send ZONEBOOK_METRICS_TOKEN as a bearer token.");
    }
    const text = await this.registry.metrics();
    response.writeHead(200, { "Content-Type": this.registry.contentType, "Cache-Control": "no-store" }).end(text);
  }
}
