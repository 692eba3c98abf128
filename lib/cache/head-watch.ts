import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "@/lib/db/database";
import type { HeadRow } from "@/lib/db/rows";
import { log } from "@/lib/log";
import { Refusal } from "@/lib/refusal";

/** How old our knowledge of other processes' writes may be. */
const FRESH_FOR = 100;
/** How long a request waits for a database that does not answer. */
const PATIENCE = 2000;

/** Knows the head row, and so what has changed, at the cost of at most ten queries a second. */
export class HeadWatch {
  /** The last reading failed, so what is known may be out of date. */
  stale = false;
  private head: HeadRow | undefined;
  private seen = { at: -Infinity, localWrites: -1 };
  private reading: { localWrites: number; done: Promise<void> } | undefined;

  constructor(private readonly db: Database) {}

  /** An object that stays the same until `current` would read the head row again. After that, undefined. */
  get freshReading(): object | undefined {
    const { seen } = this;
    return seen.localWrites === this.db.localWrites && performance.now() - seen.at <= FRESH_FOR ? seen : undefined;
  }

  async current(): Promise<HeadRow> {
    if (!this.freshReading) {
      const { localWrites } = this.db;
      const wroteSince = localWrites !== this.seen.localWrites;
      if (this.reading?.localWrites !== localWrites) this.reading = { localWrites, done: this.read(localWrites) };
      // During an outage requests are answered from what is known, and do not each wait for the next failure.
      if (!this.stale || wroteSince || !this.head) await this.reading.done;
    }
    if (!this.head) throw new Refusal("unavailable", "The database cannot be reached. Try again in a moment.");
    return this.head;
  }

  private async read(localWrites: number): Promise<void> {
    const at = performance.now();
    const answered = new AbortController();
    const head = await Promise.race([
      this.db.read.head.findUnique({ where: { id: 1 } }),
      sleep(PATIENCE, null, { signal: answered.signal }),
    ]).catch(() => null);
    answered.abort();
    if (this.reading?.localWrites !== localWrites) {
      // A reading that began after a later write has taken over.
      await this.reading?.done;
      return;
    }
    this.reading = undefined;
    if (!head && !this.stale) log.warn("the database does not answer; feeds already built are served as stale");
    if (head && this.stale) log.info("the database answers again");
    this.stale = head === null;
    this.head = head ?? this.head;
    this.seen = { at, localWrites };
  }
}
