import { LRUCache } from "lru-cache";

/** `forceFetch(key, { context: work })` gives what is kept, or joins the work that is under way, or does it. */
export type SharedCache<Value extends object> = LRUCache<string, Value, () => Promise<Value>>;

type Bound<Value> = { max: number } | { maxSize: number; sizeCalculation: (value: Value) => number };

/** The one way to share work in flight. */
export function sharedCache<Value extends object>(bound: Bound<Value>): SharedCache<Value> {
  return new LRUCache<string, Value, () => Promise<Value>>({
    ...bound,
    fetchMethod: (_key, _earlier, { context: work }) => work(),
    // Its callers still need work that is evicted while it is under way.
    ignoreFetchAbort: true,
    // An outdated value is better than none while the database is away.
    noDeleteOnFetchRejection: true,
  });
}
