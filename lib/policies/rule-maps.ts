import { setImmediate as yieldTurn } from "node:timers/promises";
import { serialize } from "node:v8";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import type { Fleet } from "@/lib/gbfs/zones";
import { publishedZoneIds } from "@/lib/geographies/published-ids";
import type { GisFeature } from "@/lib/gis/features";
import type { NamedRuleSet } from "@/lib/gis/rule-features";
import { sha256 } from "@/lib/hash";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { isWithinHours } from "@/lib/mds/policy/hours";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { withinHours } from "@/lib/rules/in-force";
import type { RuleSet } from "@/lib/rules/matching";
import { SharedWork } from "./shared-work";

/** Amending a cut costs a few milliseconds a zone, so past this many a new cut is quicker. */
const MOST_AMENDED_ZONES = 50;

/** A partition of some published zones. Their shapes never change, so it is never out of date. */
interface Cut {
  zoneIds: Set<string>;
  bytes: Uint8Array;
}

/** Providers' files are kept apart, so that no map or layer evicts them. */
type Audience = "providers" | "viewers";

function workOf(app: App): Promise<{ cuts: SharedWork<Cut> } & Record<Audience | "proposed", SharedWork<Uint8Array>>> {
  const views = (): SharedWork<Uint8Array> => new SharedWork<Uint8Array>(app.now, (bytes) => bytes.length);
  return app.cache.remember("rule maps", [], async () => ({
    value: {
      cuts: new SharedWork<Cut>(app.now, ({ bytes }) => bytes.length),
      providers: views(),
      viewers: views(),
      proposed: views(),
    },
  }));
}

/** A cut or a public map that one thread has made, and that the other then need not. */
export type MadeMap = { key: string; cut: Cut } | { key: string; view: Uint8Array };

const listeners = new WeakMap<App, (made: MadeMap) => void>();

export function onMapMade(app: App, listener: (made: MadeMap) => void): void {
  listeners.set(app, listener);
}

/** In a turn of its own, since a large city's cut takes a while to copy. */
async function tellOf(app: App, made: MadeMap): Promise<void> {
  await yieldTurn();
  listeners.get(app)?.(made);
  await yieldTurn();
}

export async function keepMap(app: App, made: MadeMap): Promise<void> {
  const { cuts, viewers } = await workOf(app);
  if ("cut" in made) cuts.keep(made.key, made.cut);
  else viewers.keep(made.key, made.view);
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
  const key = sha256(ids.join());
  const { bytes } = await cuts.obtain(key, async (attempt) => {
    await yieldTurn();
    const zoneIds = new Set(ids);
    const near = nearestCut([...cuts.done.values()], zoneIds);
    const change = near && {
      cut: near.cut.bytes,
      removedIds: near.removed,
      added: await shapeTexts(app.db.read, near.added),
    };
    const amended = change && (await attempt(runJob("amend-cut", change, options)));
    const cut = { zoneIds, bytes: amended ?? (await attempt(runJob("cut", await shapeBytes(app, ids), options))) };
    await tellOf(app, { key, cut });
    return cut;
  });
  return bytes;
}

/** The cut along those of these zones that are published, for a job to read with `readCut`. */
export async function cutOfZones(app: App, zoneIds: Iterable<string>): Promise<Uint8Array> {
  const published = await publishedZoneIds(app);
  return cutAlong(app, [...new Set(zoneIds)].filter((id) => published.has(id)).sort());
}

/** The cut along a proposal's zones, drafts too. It is kept apart, so that no draft's shape can reach or evict a real feed. */
export async function cutWithDrafts(app: App, zoneIds: string[], { pool }: JobOptions = {}): Promise<Uint8Array> {
  const { cuts, proposed } = await workOf(app);
  const published = await publishedZoneIds(app);
  const ids = zoneIds.toSorted();
  const fixedIds = ids.filter((id) => published.has(id));
  const draftIds = ids.filter((id) => !published.has(id));
  const drafts = await shapeTexts(app.db.read, draftIds);
  const key = sha256(ids.join() + draftIds.map((id) => drafts.get(id)).join("\n"));
  return (
    cuts.done.peek(key)?.bytes ??
    proposed.obtain(key, async (attempt) =>
      attempt(runJob("cut", [...(await shapeBytes(app, fixedIds)), serialize(drafts)], { pool })),
    )
  );
}

/** Shapes packed a page at a time, since sending a job 30,000 texts at once would hold up the polls. */
function shapeBytes(app: App, ids: string[]): Promise<Uint8Array[]> {
  return inBatches(ids, async (batch) => [serialize(await shapeTexts(app.db.read, batch))]);
}

/** Makes a view of the rule map once. `variant` is all that it depends on besides the policies. It cuts along `groundIds` too. */
async function viewOf(
  app: App,
  inForce: RuleSet[],
  variant: [kind: "geofencing" | "outcomes" | "layer", ...unknown[]],
  draw: (cut: Uint8Array, policies: RuleSet[]) => Promise<Uint8Array>,
  options?: JobOptions,
  groundIds: string[] = [],
): Promise<Uint8Array> {
  const published = await publishedZoneIds(app);
  const policies = inForce.map(({ mode_id, provider_ids, rules }) => ({ mode_id, provider_ids, rules }));
  // The zones of every hour are cut together, so that a rule's hours never call for a new cut.
  const named = geographiesOfPolicies(policies);
  const ids = [...new Set([...named, ...groundIds])].filter((id) => published.has(id));
  const views = (await workOf(app))[variant[0] === "geofencing" ? "providers" : "viewers"];
  // Published zones are never deleted, so their number says which of those named are known.
  const key = sha256(JSON.stringify([policies, ids.length, variant]));
  return views.obtain(key, async (attempt) => {
    await yieldTurn();
    const view = await attempt(draw(await cutAlong(app, ids.sort(), options), policies));
    if (variant[0] === "outcomes") await tellOf(app, { key, view });
    return view;
  });
}

function openRules(policies: RuleSet[], clock: number): boolean[] {
  return policies.flatMap(({ rules }) => rules.map((rule) => isWithinHours(rule, clock)));
}

/** The GBFS zones of some policies in force, at a `weekTime`, as JSON. */
export async function geofencingZonesJson(
  app: App,
  inForce: RuleSet[],
  clock: number,
  fleet: Fleet,
): Promise<Uint8Array> {
  if (withinHours(inForce, clock).length === 0) return Buffer.from("[]");
  return viewOf(app, inForce, ["geofencing", openRules(inForce, clock), fleet], (cut, policies) =>
    runJob("geofencing", { cut, policies: withinHours(policies, clock), fleet }),
  );
}

/** The `OutcomeMap` of some policies in force, at a `weekTime`, as JSON. It is null where there are none. With `groundIds`, only those zones are coloured. */
export async function outcomeMapJson(
  app: App,
  inForce: RuleSet[],
  clock: number,
  options?: JobOptions,
  groundIds?: string[],
): Promise<Uint8Array> {
  if (inForce.length === 0) return Buffer.from("null");
  const draw = (cut: Uint8Array, policies: RuleSet[]): Promise<Uint8Array> =>
    runJob("outcome-map", { cut, policies, clock, groundIds }, options);
  return viewOf(app, inForce, ["outcomes", openRules(inForce, clock), groundIds], draw, options, groundIds);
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
  const policyIds = inForce.map(({ policy_id }) => policy_id);
  const draw = (cut: Uint8Array): Promise<Uint8Array> => runJob("rule-features", { cut, policies }, options);
  const json = await viewOf(app, inForce, ["layer", openRules(inForce, clock), policyIds], draw, options);
  return JSON.parse(new TextDecoder().decode(json));
}
