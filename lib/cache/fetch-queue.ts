import { LRUCache } from "lru-cache";
import type { Holdings } from "./plan";

const MOST_WAITING = 200;
/** The same answer to the same token is noted again after this long, as a sign of life. */
const NOTE_AGAIN_AFTER = 5 * 60_000;

/** An answer that a feed gave to a request with a token. */
export interface Fetch {
  /** The header as it was sent. A feed that is the same for everyone has not checked it. */
  authorization: string;
  at: number;
  path: string;
  etag: string;
  /** The answer is no older than this ledger entry. */
  sequence: number;
  holds: Holdings | undefined;
}

/** Keeps fetches in memory until the sender records them, so that a poll never waits for the database. */
export class FetchQueue {
  private waiting: Fetch[] = [];
  private readonly seen = new LRUCache<string, true>({ max: 2000, ttl: NOTE_AGAIN_AFTER });

  /** Tokens that nobody has checked cannot take the room of those that are good. */
  add(fetch: Fetch, isChecked: boolean): void {
    const key = keyOf(fetch);
    if (this.seen.has(key) || this.waiting.length >= MOST_WAITING * (isChecked ? 10 : 1)) return;
    this.seen.set(key, true);
    this.waiting.push(fetch);
  }

  take(): Fetch[] {
    const taken = this.waiting;
    this.waiting = [];
    return taken;
  }

  /** For a fetch that could not be recorded: the next one like it is queued again. */
  forget(fetch: Fetch): void {
    this.seen.delete(keyOf(fetch));
  }
}

const keyOf = ({ authorization, etag, sequence }: Fetch): string => `${sequence} ${etag} ${authorization}`;
