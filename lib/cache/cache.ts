import { presentTime } from "@/lib/clock";
import type { Database } from "@/lib/db/database";
import type { HeadRow } from "@/lib/db/rows";
import type { Topic } from "@/lib/db/write";
import { type SharedCache, sharedCache } from "@/lib/jobs/shared-cache";
import { log } from "@/lib/log";
import { Body } from "./body";
import { HeadWatch } from "./head-watch";
import { type FeedPlan, type Holdings, lastModifiedOf } from "./plan";

const MB = 2 ** 20;
/** Each shelf evicts only its own, so no map, layer or guess at the future can push out what providers poll. */
export const CACHE_BYTES = { major: 200 * MB, minor: 32 * MB, view: 48 * MB, minorView: 24 * MB, ahead: 48 * MB };
type Shelf = keyof typeof CACHE_BYTES;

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

type Store<Value> = SharedCache<Entry<Value>>;

/** Far more than there are keys, so none is evicted. */
const MOST_VALUES = 1000;
/** Each build that is under way counts as a byte, and one that fails must have evicted nothing. */
const ROOM_FOR_WORK = 1000;

const responseKey = ({ key }: FeedPlan): string => `response ${key}`;

function shelfOf({ minor, isView }: FeedPlan): Shelf {
  if (isView) return minor ? "minorView" : "view";
  return minor ? "minor" : "major";
}

function responseStore(maxSize: number): Store<BuiltFeed> {
  // A body larger than the whole store still gets it to itself, or every request would rebuild it.
  const sizeCalculation = ({ value }: Entry<BuiltFeed>): number => Math.min(weightOf(value.body), maxSize);
  return sharedCache({ maxSize: maxSize + ROOM_FOR_WORK, sizeCalculation });
}

/** Keeps what was built until a write on one of its topics, on any instance, or until the clock changes it. */
export class Cache {
  readonly watch: HeadWatch;
  /** How often anything was built: a list, a single item, or a value that they are made from. */
  builds = 0;
  private readonly shelves = Object.fromEntries(
    Object.entries(CACHE_BYTES).map(([shelf, bytes]) => [shelf, responseStore(bytes)]),
  ) as Record<Shelf, Store<BuiltFeed>>;
  private readonly values = sharedCache<Entry<unknown>>({ max: MOST_VALUES });
  private outdatedUses = 0;

  constructor(
    db: Database,
    private readonly clock: () => number,
  ) {
    this.watch = new HeadWatch(db);
  }

  get bytes(): number {
    return Object.values(this.shelves).reduce((sum, shelf) => sum + shelf.calculatedSize, 0);
  }

  /** `head` is the one that the plan was made with. */
  response(plan: FeedPlan, head: HeadRow): Promise<BuiltFeed> {
    const { ahead } = this.shelves;
    const shelf = this.shelves[shelfOf(plan)];
    // What was built ahead moves to its own shelf when its time has come.
    const key = responseKey(plan);
    const early = ahead.peek(key);
    if (early && early.version >= (shelf.peek(key)?.version ?? -Infinity)) shelf.set(key, early);
    if (early) ahead.delete(key);
    return this.build(shelf, plan, head);
  }

  /** Whether a response was built since the last write on its topics. */
  holds(plan: FeedPlan, head: HeadRow): boolean {
    return this.shelves[shelfOf(plan)].peek(responseKey(plan))?.version === versionOf(head, plan.topics);
  }

  /** A response for a time that is yet to come. */
  responseAhead(plan: FeedPlan, head: HeadRow): Promise<BuiltFeed> {
    return this.build(this.shelves.ahead, plan, head);
  }

  private build(store: Store<BuiltFeed>, plan: FeedPlan, head: HeadRow): Promise<BuiltFeed> {
    return this.obtain(store, responseKey(plan), plan.topics, head, async (now) => {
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
      // Work that was under way already may have begun before the last write, so its result is looked at again.
      let isOwn = false;
      const context = (): Promise<Entry<Value>> => {
        isOwn = true;
        log.debug({ key }, "building");
        return this.make(version, head, load);
      };
      const { value } = await store.forceFetch(key, { context, forceRefresh: true });
      if (isOwn) return value;
    }
  }

  private async make<Value>(
    version: number,
    head: HeadRow,
    load: (now: number) => Promise<Loaded<Value>>,
  ): Promise<Entry<Value>> {
    const wasStale = this.watch.stale;
    const { outdatedUses } = this;
    const builtAt = this.clock();
    this.builds += 1;
    const loaded = await load(presentTime(builtAt, head.writtenAt));
    // What may have been made from outdated parts serves only until the outage ends.
    const isSound = !wasStale && outdatedUses === this.outdatedUses;
    return { ...loaded, version: isSound ? version : -1, createdAt: head.createdAt, builtAt };
  }
}

/** A sum, because the latest would hide changes to the other topics while one is dated ahead of the clock. */
export function versionOf(head: HeadRow, topics: Topic[]): number {
  let version = 0;
  for (const topic of topics) version += head[`${topic}At`];
  return version;
}
