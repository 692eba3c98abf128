import { setTimeout as sleep } from "node:timers/promises";
import type { App } from "@/lib/app";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { log } from "@/lib/log";
import { deliver, dueBy, lease } from "./deliver";
import { expand } from "./expand";
import { MOST_CONNECTIONS } from "./mail-connection";
import { MAIL } from "./queue";
import { recordFetches } from "./record-fetches";

const LOOK_EVERY = 300;
const WAIT_AFTER_FAILURE = 5000;
const AT_ONCE_PER_WEBHOOK = 5;
const DELIVERIES_PER_LOOK = 200;

/** Each channel has its own share, so that one that hangs holds up no other. */
const shareOf = (channel: string): number => (channel === MAIL ? MOST_CONNECTIONS : AT_ONCE_PER_WEBHOOK);

/** Empties the outbox and makes the deliveries that are due. Every instance runs one. */
export class Sender {
  private readonly underWay = new Map<string, { channel: string; stop: AbortController; done: Promise<void> }>();
  /** When to try again, by outbox row. A row that cannot be expanded must not hold up the others. */
  private readonly setAside = new Map<number, number>();

  constructor(private readonly app: App) {}

  /** Starts what is due, and does not wait for any receiver. */
  async look(): Promise<void> {
    const { app } = this;
    // Taken first, so that the notices of all that these fetches held are stored before they are recorded.
    const fetches = app.fetches.take();
    try {
      await this.emptyOutbox();
      await this.startDue();
    } finally {
      await recordFetches(app, fetches);
    }
  }

  /** Resolves when the deliveries that have been started are over. */
  async settled(): Promise<void> {
    await Promise.all([...this.underWay.values()].map(({ done }) => done));
  }

  /** Gives receivers a moment to answer, and then hands back what is still under way. */
  async stop(): Promise<void> {
    const timer = setTimeout(() => {
      for (const { stop } of this.underWay.values()) stop.abort();
    }, 1000);
    await this.settled();
    clearTimeout(timer);
  }

  private async emptyOutbox(): Promise<void> {
    for (const row of await this.app.db.read.outbox.findMany({ orderBy: { at: "asc" } })) {
      if (performance.now() < (this.setAside.get(row.at) ?? 0)) continue;
      this.setAside.delete(row.at);
      await expand(this.app, row).catch((err) => {
        this.setAside.set(row.at, performance.now() + 6 * WAIT_AFTER_FAILURE);
        log.error({ err, at: row.at }, "could not make the notices of a change");
      });
    }
  }

  private async startDue(): Promise<void> {
    const { app, underWay } = this;
    const busy = new Map<string, number>();
    const take = (channel: string): number => busy.set(channel, (busy.get(channel) ?? 0) + 1).get(channel) as number;
    for (const { channel } of underWay.values()) take(channel);
    const closed = [...busy].flatMap(([channel, count]) => (count >= shareOf(channel) ? channel : []));
    const due = await app.db.read.delivery.findMany({
      where: { ...dueBy(app.now()), channel: { notIn: app.config.mail ? closed : [...closed, MAIL] } },
      orderBy: [{ attempts: "asc" }, { dueAt: "asc" }],
      select: { id: true, channel: true },
      take: DELIVERIES_PER_LOOK,
    });
    const ids = due
      .filter(({ id, channel }) => !underWay.has(id) && take(channel) <= shareOf(channel))
      .map(({ id }) => id);
    for (const delivery of ids.length > 0 ? await lease(app, ids) : []) {
      const stop = new AbortController();
      const done = deliver(app, delivery, stop.signal)
        .catch((err) => log.warn({ err, delivery: delivery.id }, "could not record a delivery"))
        .finally(() => underWay.delete(delivery.id));
      underWay.set(delivery.id, { channel: delivery.channel, stop, done });
    }
  }
}

/** Runs a sender until the function that it returns is called. */
export function keepSending(app: App): () => Promise<void> {
  const sender = new Sender(app);
  const stopLooking = keepDoing(() => sender.look(), {
    pause: LOOK_EVERY,
    pauseAfterFailure: WAIT_AFTER_FAILURE,
    failure: "could not look for notices to send",
  });
  const stop = async (): Promise<void> => {
    await stopLooking();
    await recordFetches(app, app.fetches.take());
    await sender.stop();
  };
  // A database that does not answer must not keep the server from stopping. Leases run out by themselves.
  return () => Promise.race([stop(), sleep(WAIT_AFTER_FAILURE, undefined, { ref: false })]);
}
