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
  /** The last look failed, so what is known may be out of date. */
  stale = false;
  private head: HeadRow | undefined;
  private seen = { at: -Infinity, localWrites: -1 };
  private looking: { localWrites: number; done: Promise<void> } | undefined;

  constructor(private readonly db: Database) {}

  /** Stands for the last look for as long as `current` would not take another. */
  get freshLook(): object | undefined {
    const { seen } = this;
    return seen.localWrites === this.db.localWrites && performance.now() - seen.at <= FRESH_FOR ? seen : undefined;
  }

  async current(): Promise<HeadRow> {
    if (!this.freshLook) {
      const { localWrites } = this.db;
      const wroteSince = localWrites !== this.seen.localWrites;
      if (this.looking?.localWrites !== localWrites) this.looking = { localWrites, done: this.look(localWrites) };
      // During an outage requests are answered from what is known, and do not each wait for the next failure.
      if (!this.stale || wroteSince || !this.head) await this.looking.done;
    }
    if (!this.head) throw new Refusal("unavailable", "The database cannot be reached. Try again in a moment.");
    return this.head;
  }

  private async look(localWrites: number): Promise<void> {
    const at = performance.now();
    const answered = new AbortController();
    const head = await Promise.race([
      this.db.read.head.findUnique({ where: { id: 1 } }),
      sleep(PATIENCE, null, { signal: answered.signal }),
    ]).catch(() => null);
    answered.abort();
    if (this.looking?.localWrites !== localWrites) {
      // A look that began after a later write has taken over.
      await this.looking?.done;
      return;
    }
    this.looking = undefined;
    if (!head && !this.stale) log.warn("the database does not answer; feeds already built are served as stale");
    if (head && this.stale) log.info("the database answers again");
    this.stale = head === null;
    this.head = head ?? this.head;
    this.seen = { at, localWrites };
  }
}
