import type { App } from "@/lib/app";
import { readBackdrop, readGeometries } from "@/lib/documents/drawing-kit";
import { findBoundary } from "@/lib/geographies/boundary";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { centreOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import { translatedName } from "@/lib/mds/policy/translated-name";
import { type Drawing, drawMap, type Tone } from "@/lib/sheets/draw-map";
import { boundsNear, boxesMeet, boxOf } from "@/lib/sheets/frame";
import { originalId } from "@/lib/timeline/zone-graph";
import type { Words } from "@/lib/words/messages";
import type { Told } from "./line";

const SIZE = { width: 336, height: 210 };
const MOST_NAMED = 10;
/** A bay is shown with some of its neighbours. */
const LEAST_METRES_AROUND = 40;

/** The ground of a decision's rules and zones. With no `before`, it is the same on both sides. */
export interface Sides {
  before?: Drawing;
  after: Drawing;
}

/** The zones of one side. The first line to speak of a zone decides how it is drawn, and rules come first. */
function tonesOn(side: "before" | "after", told: Told[], zones: ZoneCatalog): Map<string, Tone> {
  const tones = new Map<string, Tone>();
  for (const [id, tone] of told.flatMap((one) => [...(one[side] ?? [])])) {
    const original = originalId(zones.get(id) ?? { id });
    if (!tones.has(original)) tones.set(original, tone);
  }
  return tones;
}

/** Both maps show the same place: where the two sides differ. Undefined for a decision about no ground. */
export async function drawSides(app: App, told: Told[], zones: ZoneCatalog, words: Words): Promise<Sides | undefined> {
  const before = tonesOn("before", told, zones);
  const after = tonesOn("after", told, zones);
  const all = [...new Set([...before.keys(), ...after.keys()])].flatMap((id) => zones.get(id) ?? []);
  const differing = all.filter(({ id }) => before.get(id) !== after.get(id));
  const subjects = differing.length > 0 ? differing : all;
  const extent = boundsAround(subjects.map(({ bounds }) => bounds));
  if (!extent) return undefined;

  const focus = boundsAround([extent, boundsNear(centreOf(extent), LEAST_METRES_AROUND)]) as Bounds;
  const { frame } = drawMap({ zones: [], focus, ...SIZE });
  const inView = all.filter(({ bounds }) => bounds && boxesMeet(boxOf(frame, bounds), [0, 0, SIZE.width, SIZE.height]));
  const geometries = await readGeometries(app.db.read, inView);
  const around = (await readBackdrop(app, await findBoundary(app)))?.whole;
  const draw = (tones: Map<string, Tone>): Drawing => {
    const own = subjects.filter(({ id }) => tones.has(id));
    const named = new Set(own.length <= MOST_NAMED ? own : []);
    const shown = inView.flatMap((zone) => {
      const tone = tones.get(zone.id);
      const geometry = geometries.get(zone.id);
      const name = named.has(zone) ? translatedName(zone.name, words) : undefined;
      return tone && geometry ? [{ geometry, tone, name }] : [];
    });
    return drawMap({ zones: shown, around, focus, ...SIZE });
  };
  return { before: differing.length > 0 ? draw(before) : undefined, after: draw(after) };
}
