import { LRUCache } from "lru-cache";
import { presentTime } from "@/lib/clock";
import type { Database } from "@/lib/db/database";
import type { HeadRow } from "@/lib/db/rows";
import type { Topic } from "@/lib/db/write";
import { log } from "@/lib/log";
import { Body } from "./body";
import { HeadWatch } from "./head-watch";
import type { FeedPlan } from "./plan";
import { type Holdings, lastModifiedOf } from "./plan";

const MB = 2 ** 20;
export const CACHE_BYTES = { major: 200 * MB, minor: 32 * MB };
/** Room for the compressed copies, which are made later, and for the entry itself. */
const weightOf = (body: Body): number => Math.ceil(body.bytes * 1.5) + 4096;

export interface BuiltFeed {
  body: Body;
  lastModified: number;
  headers: Record<string, string> | undefined;
  expiresAt: number | undefined;
  holds: Holdings | undefined;
}

interface Loaded<Value> {
  value: Value;
  expiresAt?: number;
}

interface Entry<Value> extends Loaded<Value> {
  version: number;
  /** Which database it came from: a restore brings in another, whose versions are older. */
  createdAt: number;
  /** What the clock read. If it has gone back since, the value is for a time that is yet to come. */
  builtAt: number;
}

interface Store<Value> {
  get(key: string): Entry<Value> | undefined;
  set(key: string, entry: Entry<Value>): unknown;
}

function responseStore(maxSize: number): LRUCache<string, Entry<BuiltFeed>> {
  // A body larger than the whole store still gets it to itself, or every request would rebuild it.
  return new LRUCache({ maxSize, sizeCalculation: ({ value }) => Math.min(weightOf(value.body), maxSize) });
}

/** Keeps what was built until a write on one of its topics, on any instance, or until the clock changes it. */
export class Cache {
  readonly watch: HeadWatch;
  /** How often anything was built: a list, a single item, or a value that they are made from. */
  builds = 0;
  private readonly major = responseStore(CACHE_BYTES.major);
  private readonly minor = responseStore(CACHE_BYTES.minor);
  private readonly values = new Map<string, Entry<unknown>>();
  private readonly loading = new Map<string, Promise<unknown>>();
  private outdatedUses = 0;

  constructor(
    db: Database,
    private readonly clock: () => number,
  ) {
    this.watch = new HeadWatch(db);
  }

  get bytes(): number {
    return this.major.calculatedSize + this.minor.calculatedSize;
  }

  /** `head` is the one that the plan was made with. */
  response(plan: FeedPlan, head: HeadRow): Promise<BuiltFeed> {
    const store = plan.minor ? this.minor : this.major;
    return this.obtain(store, `response ${plan.key}`, plan.topics, head, async (now) => {
      const began = performance.now();
      const { texts, changeTimes, expiresAt, headers, holds } = await plan.build(now);
      const body = await Body.of(texts);
      if (!plan.minor)
        log.info({ key: plan.key, bytes: body.bytes, ms: Math.round(performance.now() - began) }, "built");
      const lastModified = lastModifiedOf([...changeTimes, head.restoredAt]);
      return { value: { body, lastModified, headers, expiresAt, holds }, expiresAt };
    });
  }

  /** For what responses are made from. Nothing evicts these, so keys must come from a small fixed set. */
  async remember<Value>(key: string, topics: Topic[], load: (now: number) => Promise<Loaded<Value>>): Promise<Value> {
    return this.obtain(this.values as Store<Value>, key, topics, await this.watch.current(), load);
  }

  private async obtain<Value>(
    store: Store<Value>,
    key: string,
    topics: Topic[],
    head: HeadRow,
    load: (now: number) => Promise<Loaded<Value>>,
  ): Promise<Value> {
    const version = versionOf(head, topics);
    for (;;) {
      const clock = this.clock();
      const kept = store.get(key);
      const isCurrent = kept?.createdAt === head.createdAt && kept.version >= version && kept.builtAt <= clock;
      if (isCurrent && presentTime(clock, head.writtenAt) < (kept.expiresAt ?? Infinity)) return kept.value;
      if (kept && this.watch.stale) {
        this.outdatedUses += 1;
        return kept.value;
      }
      const underWay = this.loading.get(key);
      if (!underWay) break;
      await underWay;
    }
    const [wasStale, { outdatedUses }] = [this.watch.stale, this];
    const builtAt = this.clock();
    this.builds += 1;
    log.debug({ key }, "building");
    const loaded = load(presentTime(builtAt, head.writtenAt))
      .then((result) => {
        // What may have been made from outdated parts serves only until the outage ends.
        const isSound = !wasStale && outdatedUses === this.outdatedUses;
        store.set(key, { ...result, version: isSound ? version : -1, createdAt: head.createdAt, builtAt });
        return result.value;
      })
      .finally(() => this.loading.delete(key));
    this.loading.set(key, loaded);
    return loaded;
  }
}

/** A sum, because the latest would hide changes to the other topics while one is dated ahead of the clock. */
function versionOf(head: HeadRow, topics: Topic[]): number {
  let version = 0;
  for (const topic of topics) version += head[`${topic}At`];
  return version;
}
