// All the maps that it takes to show some zones so that each can be seen and is named.
import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Geometry } from "geojson";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { centreOf } from "@/lib/geometry/measure";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { type Drawing, drawMap, type SheetZone } from "./draw-map";
import { boxOf, type Frame, frameAround, sideOf } from "./frame";

const FULL_WIDTH = 680;
const SHEET = { width: FULL_WIDTH, height: 396 };
const CLOSE_UP = { width: 164, height: 124 };
const LOCATOR_WIDTH = 164;
const HEIGHTS = { few: 210, many: 480 };
/** So few fit a low map, of which a page holds two or three. */
const FEW = 3;
const MOST_ON_OVERVIEW = 45;
const MOST_ON_SHEET = 80;
const MOST_CLOSE_UPS = 240;
/** The outline of a zone that is smaller than this cannot be made out. */
const LEAST_READABLE = 12;
/** A zone that is larger than this on the overview needs no sheet. */
const LEAST_LARGE = 120;

export interface AtlasZone extends Required<SheetZone> {
  bounds: Bounds;
}

export interface Atlas {
  overview: Drawing;
  centre: LngLat;
  /** Where the overview lies within the boundary, if it shows only a small part. */
  locator?: Drawing;
  /** For more zones than one map can name. */
  sheets: { letter: string; centre: LngLat; marks: string[]; drawing: Drawing }[];
  /** For each zone that is too small to make out on its map, unless there are very many. */
  closeUps: { mark: string; name: string; centre: LngLat; drawing: Drawing }[];
}

/** The boundary that lies behind a map. Its outline is enough for a map of the whole of it. */
export interface Backdrop {
  whole: Geometry;
  outline: Geometry;
  bounds: Bounds;
}

const extentOf = (zones: AtlasZone[]): Bounds => boundsAround(zones.map(({ bounds }) => bounds)) as Bounds;
const sideIn = (frame: Frame, { bounds }: { bounds: Bounds }): number => sideOf(boxOf(frame, bounds));
const unnamed = ({ geometry, tone }: AtlasZone): SheetZone => ({ geometry, tone });

/** A to Z, and then AA. */
function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** Cuts zones into `count` groups of equal size, each about the shape of a sheet, from the north-west. */
function inGroups(zones: AtlasZone[], count: number): AtlasZone[][] {
  if (count <= 1) return [zones];
  const extent = extentOf(zones);
  const [left, top, right, bottom] = boxOf(frameAround(extent, SHEET.width, SHEET.height, 0), extent);
  const isWide = (right - left) / SHEET.width > (bottom - top) / SHEET.height;
  const along = ({ bounds }: AtlasZone): number => (isWide ? centreOf(bounds)[0] : -centreOf(bounds)[1]);
  const sorted = zones.toSorted((one, other) => along(one) - along(other));
  const firstCount = Math.floor(count / 2);
  const cut = Math.round((zones.length * firstCount) / count);
  return [...inGroups(sorted.slice(0, cut), firstCount), ...inGroups(sorted.slice(cut), count - firstCount)];
}

/** Ground that is wide and low needs no tall map. */
function heightFor(focus: Bounds): number {
  const [, top, , bottom] = boxOf(frameAround(focus, FULL_WIDTH, HEIGHTS.many, 0), focus);
  return Math.max(HEIGHTS.few, Math.round(bottom - top));
}

/** There must be at least one zone. It gives up the thread between maps. */
export async function drawAtlas(zones: AtlasZone[], around?: Backdrop): Promise<Atlas> {
  const focus = extentOf(zones);
  const height = zones.length <= FEW ? HEIGHTS.few : heightFor(focus);
  const fullFrame = frameAround(focus, FULL_WIDTH, height, 0);
  const needsLocator = around !== undefined && sideIn(fullFrame, around) > 3 * height;
  const width = needsLocator ? FULL_WIDTH - LOCATOR_WIDTH - 8 : FULL_WIDTH;
  const drawPart = (named: AtlasZone[], size: typeof SHEET): Drawing => {
    const own = new Set(named);
    const shown = zones.map((zone) => (own.has(zone) ? zone : unnamed(zone)));
    return drawMap({ zones: shown, around: around?.whole, focus: extentOf(named), ...size });
  };

  const onSheets = zones.length > MOST_ON_OVERVIEW ? zones.filter((zone) => sideIn(fullFrame, zone) < LEAST_LARGE) : [];
  const groups = onSheets.length > 0 ? inGroups(onSheets, Math.ceil(onSheets.length / MOST_ON_SHEET)) : [];
  const sheets: Atlas["sheets"] = [];
  const sheetFrames = new Map<AtlasZone, Frame>();
  for (const [index, group] of groups.entries()) {
    await yieldTurn();
    const drawing = drawPart(group, SHEET);
    for (const zone of group) sheetFrames.set(zone, drawing.frame);
    const marks = group.map(({ mark }) => mark);
    sheets.push({ letter: letterOf(index), centre: centreOf(extentOf(group)), marks, drawing });
  }

  const overview = drawMap({
    zones: zones.map((zone) => (sheetFrames.has(zone) ? unnamed(zone) : zone)),
    insets: groups.map((group, index) => ({ bounds: extentOf(group), name: letterOf(index) })),
    around: around?.whole,
    focus,
    width,
    height,
  });
  const tiny = zones.filter((zone) => sideIn(sheetFrames.get(zone) ?? overview.frame, zone) < LEAST_READABLE);
  const closeUps: Atlas["closeUps"] = [];
  for (const zone of tiny.length <= MOST_CLOSE_UPS ? tiny : []) {
    const { mark, name, bounds } = zone;
    closeUps.push({ mark, name, centre: centreOf(bounds), drawing: drawMap({ zones: [unnamed(zone)], ...CLOSE_UP }) });
  }
  const locator = needsLocator
    ? drawMap({
        zones: [],
        pins: [{ place: centreOf(focus) }],
        around: around.outline,
        focus: boundsAround([around.bounds, focus]),
        width: LOCATOR_WIDTH,
        height,
      })
    : undefined;
  return { overview, centre: centreOf(focus), locator, sheets, closeUps };
}
