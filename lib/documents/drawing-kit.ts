// What the maps of the rule book and of the history are made from, and where they are kept once made.
import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Geometry } from "geojson";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { readOutlines } from "@/lib/geographies/read-outlines";
import type { Zone } from "@/lib/geographies/zone";
import { collect, geometriesOf } from "@/lib/geometry/parts";
import { sharedCache } from "@/lib/jobs/shared-cache";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import type { RuleSet } from "@/lib/rules/matching";
import { zoneEffects } from "@/lib/rules/summary";
import type { Backdrop } from "@/lib/sheets/atlas";
import type { Tone } from "@/lib/sheets/draw-map";

/** As JSON. The rule book of 3,000 bays and 150 other zones takes about a fortieth. */
const KEPT_LENGTH = 32 * 2 ** 20;
/** Past this, the zones of one map that have the most vertices are drawn from their outlines. */
const MOST_VERTICES = 150_000;

/** For what is made from published records alone. They never change, so no publication drops it. */
export async function keptForPrint<Value extends object>(
  app: App,
  key: string,
  make: () => Promise<Value>,
): Promise<Value> {
  const kept = await app.cache.remember("printed pieces", [], async () => ({
    value: sharedCache<object>({ maxSize: KEPT_LENGTH, sizeCalculation: (value) => JSON.stringify(value).length }),
  }));
  async function context(): Promise<Value> {
    // A first book is some hundred of these, and staff are answered between them.
    await yieldTurn();
    return make();
  }
  return (await kept.forceFetch(key, { context })) as Value;
}

export async function readGeometries(tables: Tables, zones: Zone[]): Promise<Map<string, Geometry>> {
  const wholeIds: string[] = [];
  const coarseIds: string[] = [];
  let vertices = 0;
  for (const zone of zones.toSorted((one, other) => one.vertices - other.vertices)) {
    vertices += zone.vertices;
    (vertices <= MOST_VERTICES ? wholeIds : coarseIds).push(zone.id);
  }
  const geometries = new Map<string, Geometry>();
  for (const [id, text] of await shapeTexts(tables, wholeIds))
    geometries.set(id, collect(geometriesOf(JSON.parse(text))));
  for (const [id, outline] of await readOutlines(tables, coarseIds)) geometries.set(id, outline ?? collect([]));
  return geometries;
}

export async function readBackdrop(app: App, boundary: Zone | undefined): Promise<Backdrop | undefined> {
  if (!boundary?.bounds) return undefined;
  const { id, bounds } = boundary;
  return keptForPrint(app, `backdrop ${id}`, async () => ({
    whole: (await readGeometries(app.db.read, [boundary])).get(id) ?? collect([]),
    outline: (await readOutlines(app.db.read, [id])).get(id) ?? collect([]),
    bounds,
  }));
}

/** How to draw each zone that these policies name. */
export function tonesOf(policies: RuleSet[]): Map<string, Tone> {
  return new Map(
    [...zoneEffects(policies)].map(([id, { effect, hasExceptions }]): [string, Tone] => {
      const isBan = effect === "no-riding" || effect === "no-parking";
      return [id, isBan && hasExceptions ? `${effect}-except` : effect];
    }),
  );
}
