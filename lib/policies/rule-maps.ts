import { LRUCache } from "lru-cache";
import type { App } from "@/lib/app";
import type { Fleet } from "@/lib/gbfs/zones";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { GisFeature } from "@/lib/gis/features";
import type { NamedRuleSet } from "@/lib/gis/rule-features";
import { sha256 } from "@/lib/hash";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { log } from "@/lib/log";
import { isWithinHours } from "@/lib/mds/policy/hours";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { isRefusal, Refusal } from "@/lib/refusal";
import { withinHours } from "@/lib/rules/in-force";
import type { RuleSet } from "@/lib/rules/matching";

const MB = 2 ** 20;
const MOST_KEPT_BYTES = 32 * MB;
/** Amending a cut costs a few milliseconds a zone, so past this many a new cut is quicker. */
const MOST_AMENDED_ZONES = 50;
/** The same work would most likely fail the same way, after as long and with as much memory. */
const WAIT_AFTER_FAILURE = 5 * 60_000;

/** A partition of some published zones. Their shapes never change, so it is never out of date. */
interface Cut {
  zoneIds: Set<string>;
  bytes: Uint8Array;
}

/** Runs a job, and notes its failure. */
type Attempt = <Result>(job: Promise<Result>) => Promise<Result>;

/** Results of slow work by key. Callers share the work that is under way, and its failure for some minutes. */
class SharedWork<Value extends object | string> {
  readonly done: LRUCache<string, Value>;
  private readonly underWay = new Map<string, Promise<Value>>();
  private readonly failures = new LRUCache<string, { refusal: Refusal; until: number }>({ max: 100 });

  constructor(
    private readonly clock: () => number,
    sizeOf: (value: Value) => number,
  ) {
    const sizeCalculation = (value: Value): number => Math.min(sizeOf(value) + 1024, MOST_KEPT_BYTES);
    this.done = new LRUCache({ maxSize: MOST_KEPT_BYTES, sizeCalculation });
  }

  async obtain(key: string, work: (attempt: Attempt) => Promise<Value>): Promise<Value> {
    const known = this.done.get(key) ?? this.underWay.get(key);
    if (known) return known;
    const failure = this.failures.get(key);
    if (failure && this.clock() < failure.until) throw failure.refusal;
    const started = work((job) => job.catch((error) => Promise.reject(this.noteFailure(key, error))));
    this.underWay.set(key, started);
    try {
      const value = await started;
      this.done.set(key, value);
      return value;
    } finally {
      this.underWay.delete(key);
    }
  }

  private noteFailure(key: string, error: unknown): Refusal {
    log.error({ err: error }, "the rule map could not be made");
    const cause = isRefusal(error) ? ` ${error.message}` : "";
    const refusal = new Refusal("unavailable", `The rule map could not be made.${cause} It will be tried again soon.`);
    this.failures.set(key, { refusal, until: this.clock() + WAIT_AFTER_FAILURE });
    return refusal;
  }
}

function workOf(app: App): Promise<{ cuts: SharedWork<Cut>; views: SharedWork<string> }> {
  return app.cache.remember("rule maps", [], async () => ({
    value: {
      cuts: new SharedWork<Cut>(app.now, ({ bytes }) => bytes.length),
      views: new SharedWork<string>(app.now, (text) => text.length),
    },
  }));
}

/** Of the cuts that are kept, the one that the fewest changes would turn into a cut of these zones. */
function nearestCut(kept: Cut[], zoneIds: Set<string>): { cut: Cut; removed: string[]; added: string[] } | undefined {
  return kept
    .map((cut) => ({
      cut,
      removed: [...cut.zoneIds].filter((id) => !zoneIds.has(id)),
      added: [...zoneIds].filter((id) => !cut.zoneIds.has(id)),
    }))
    .map((change) => ({ ...change, size: change.removed.length + change.added.length }))
    .filter(({ size }) => size <= Math.min(MOST_AMENDED_ZONES, zoneIds.size / 2))
    .sort((one, other) => one.size - other.size)[0];
}

async function cutAlong(app: App, ids: string[], options?: JobOptions): Promise<Uint8Array> {
  const { cuts } = await workOf(app);
  const { bytes } = await cuts.obtain(sha256(ids.join()), async (attempt) => {
    const zoneIds = new Set(ids);
    const near = nearestCut([...cuts.done.values()], zoneIds);
    if (near) {
      const change = {
        cut: near.cut.bytes,
        removedIds: near.removed,
        added: await shapeTexts(app.db.read, near.added),
      };
      const amended = await attempt(runJob("amend-cut", change, options));
      if (amended) return { zoneIds, bytes: amended };
    }
    return { zoneIds, bytes: await attempt(runJob("cut", await shapeTexts(app.db.read, ids), options)) };
  });
  return bytes;
}

/** Makes a view of the rule map once. `variant` is all that it depends on besides the policies. */
async function viewOf(
  app: App,
  inForce: RuleSet[],
  variant: unknown,
  draw: (cut: Uint8Array, policies: RuleSet[]) => Promise<string>,
  options?: JobOptions,
): Promise<string> {
  const catalog = await currentZoneCatalog(app);
  const policies = inForce.map(({ mode_id, provider_ids, rules }) => ({ mode_id, provider_ids, rules }));
  // The zones of every hour are cut together, so that a rule's hours never call for a new cut.
  const named = geographiesOf(policies.flatMap(({ rules }) => rules));
  const ids = named.filter((id) => catalog.has(id)).sort();
  const { views } = await workOf(app);
  // Published zones are never deleted, so their number says which of those named are known.
  const key = sha256(JSON.stringify([policies, ids.length, variant]));
  return views.obtain(key, async (attempt) => attempt(draw(await cutAlong(app, ids, options), policies)));
}

function openRules(policies: RuleSet[], clock: number): boolean[] {
  return policies.flatMap(({ rules }) => rules.map((rule) => isWithinHours(rule, clock)));
}

/** The GBFS zones of some policies in force, at a `weekTime`, as JSON text. */
export async function geofencingZonesText(app: App, inForce: RuleSet[], clock: number, fleet: Fleet): Promise<string> {
  if (withinHours(inForce, clock).length === 0) return "[]";
  return viewOf(app, inForce, ["geofencing", openRules(inForce, clock), fleet], (cut, policies) =>
    runJob("geofencing", { cut, policies: withinHours(policies, clock), fleet }),
  );
}

/** The `OutcomeMap` of some policies in force, at a `weekTime`, as JSON text. It is null where there are none. */
export async function outcomeMapText(
  app: App,
  inForce: RuleSet[],
  clock: number,
  options?: JobOptions,
): Promise<string> {
  if (inForce.length === 0) return "null";
  const draw = (cut: Uint8Array, policies: RuleSet[]): Promise<string> =>
    runJob("outcome-map", { cut, policies, clock }, options);
  return viewOf(app, inForce, ["outcomes", openRules(inForce, clock)], draw, options);
}

/** The rule map of some policies in force, at a `weekTime`, as a GIS layer. */
export async function ruleLayer(
  app: App,
  inForce: NamedRuleSet[],
  clock: number,
  options?: JobOptions,
): Promise<GisFeature[]> {
  const policies = withinHours(inForce, clock).map(({ policy_id, name, rules }) => ({ policy_id, name, rules }));
  if (policies.length === 0) return [];
  const variant = ["layer", openRules(inForce, clock), inForce.map(({ policy_id }) => policy_id)];
  const draw = (cut: Uint8Array): Promise<string> => runJob("rule-features", { cut, policies }, options);
  return JSON.parse(await viewOf(app, inForce, variant, draw, options));
}
