import { LRUCache } from "lru-cache";
import { MINUTE } from "@/lib/clock";
import type { Holdings } from "./plan";

const MOST_WAITING = 200;
/** The same answer to the same token is noted again after this long, as a sign of life. */
const NOTE_AGAIN_AFTER = 5 * MINUTE;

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
  /** Whether the token is known to be good. */
  isChecked: boolean;
}

/** Keeps fetches in memory until the sender records them, so that a poll never waits for the database. */
export class FetchQueue {
  private waiting: Fetch[] = [];
  private readonly seen: LRUCache<string, true>;

  constructor(noteAgainAfter = NOTE_AGAIN_AFTER) {
    this.seen = new LRUCache({ max: 2000, ttl: noteAgainAfter });
  }

  /** Tokens that nobody has checked cannot take the room of those that are good. */
  add(fetch: Fetch): void {
    const key = keyOf(fetch);
    if (this.seen.has(key) || this.waiting.length >= MOST_WAITING * (fetch.isChecked ? 10 : 1)) return;
    this.seen.set(key, true);
    this.waiting.push(fetch);
  }

  /** Has the sender note that a good token was used. */
  addUse(authorization: string, at: number): void {
    this.add({ authorization, at, path: "", etag: "", sequence: 0, holds: undefined, isChecked: true });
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
