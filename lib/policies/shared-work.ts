import { LRUCache } from "lru-cache";
import { MINUTE } from "@/lib/clock";
import { type SharedCache, sharedCache } from "@/lib/jobs/shared-cache";
import { log } from "@/lib/log";
import { isRefusal, Refusal } from "@/lib/refusal";

const MOST_KEPT_BYTES = 32 * 2 ** 20;
/** The same work would most likely fail the same way, after as long and with as much memory. */
const WAIT_AFTER_FAILURE = 5 * MINUTE;

/** Runs a job, and notes its failure. */
type Attempt = <Result>(job: Promise<Result>) => Promise<Result>;

/** Results of slow work by key. Callers share the work that is under way, and its failure for some minutes. */
export class SharedWork<Value extends object> {
  readonly done: SharedCache<Value>;
  private readonly failures = new LRUCache<string, { refusal: Refusal; until: number }>({ max: 100 });

  constructor(
    private readonly clock: () => number,
    sizeOf: (value: Value) => number,
  ) {
    this.done = sharedCache({
      maxSize: MOST_KEPT_BYTES,
      sizeCalculation: (value) => Math.min(sizeOf(value) + 1024, MOST_KEPT_BYTES),
    });
  }

  async obtain(key: string, work: (attempt: Attempt) => Promise<Value>): Promise<Value> {
    const failure = this.failures.get(key);
    if (failure && this.clock() < failure.until) throw failure.refusal;
    const attempt: Attempt = (job) => job.catch((error) => Promise.reject(this.noteFailure(key, error)));
    return this.done.forceFetch(key, { context: () => work(attempt) });
  }

  /** Takes a result from elsewhere, unless the same work is done or under way here. */
  keep(key: string, value: Value): void {
    void this.done.fetch(key, { context: async () => value }).catch(() => undefined);
  }

  private noteFailure(key: string, error: unknown): Refusal {
    log.error({ err: error }, "the rule map could not be made");
    const cause = isRefusal(error) ? ` ${error.message}` : "";
    const refusal = new Refusal("unavailable", `The rule map could not be made.${cause} It will be tried again soon.`);
    this.failures.set(key, { refusal, until: this.clock() + WAIT_AFTER_FAILURE });
    return refusal;
  }
}
