import type { Geometry } from "geojson";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsOf, centreOf } from "@/lib/geometry/measure";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import type { Outcome } from "@/lib/rules/summary";
import { type Box, boxesMeet, boxOf, type Frame, frameAround, inFrame, inWorld, type Point, sideOf } from "./frame";
import { type LabelWish, type PlacedLabel, placeLabels } from "./place-labels";
import { anchorOf, pathData, type TracedPart, trace } from "./trace";

const MARGIN = 0.07;
const LONGEST_NAME = 36;
const DOT_RADIUS = 3;
const PIN_RADIUS = 7;
/** Labels keep off things up to this size, and may lie on larger ones. */
const SMALL_SIDE = 22;
/** The corner that the scale bar takes. */
const SCALE_BAR = { width: 110, height: 24 };

/** What a zone is drawn as. "none" is one with no rule of its own. */
export type Tone = Outcome | "no-riding-except" | "no-parking-except" | "none";

export interface SheetZone {
  geometry: Geometry;
  tone: Tone;
  name?: string;
  /** Its number in a list beside the map, which stands for it where the names do not all fit. */
  mark?: string;
}

export interface MapWish {
  zones: SheetZone[];
  pins?: { place: LngLat; name?: string }[];
  /** The parts that other maps show. */
  insets?: { bounds: Bounds; name?: string }[];
  /** The agency's boundary, as a backdrop. */
  around?: Geometry | null;
  /** By default, all the zones and pins. */
  focus?: Bounds | null;
  width: number;
  height: number;
}

/** A map as plain data, in the units of its frame. */
export interface Drawing {
  frame: Frame;
  backdrop: string;
  /** Each holds SVG path data. The largest come first, so that they hide nothing. */
  shapes: { tone: Tone; kind: TracedPart["kind"]; path: string }[];
  dotRadius: number;
  pins: Point[];
  insets: Box[];
  leaders: string;
  labels: { x: number; y: number; text: string }[];
}

interface Named extends Omit<LabelWish, "text"> {
  name: string;
  mark?: string;
}

function shortened(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

function squareAround([x, y]: Point, radius: number): Box {
  return [x - radius, y - radius, x + radius, y + radius];
}

function namedZone(frame: Frame, { name, mark }: SheetZone, parts: TracedPart[], areas: TracedPart[]): Named[] {
  if (name === undefined) return [];
  for (const part of parts.toSorted((one, other) => sideOf(other.box) - sideOf(one.box))) {
    const covers = areas.filter(({ box }) => sideOf(box) < sideOf(part.box) && boxesMeet(box, part.box));
    const anchor = anchorOf(frame, part, covers);
    const clearance = Math.max(DOT_RADIUS, Math.min(sideOf(part.box), SMALL_SIDE) / 2) + 1;
    if (anchor) return [{ ...anchor, clearance, name: shortened(name), mark }];
  }
  return [];
}

/** Names where they differ and all fit near their zones. A thicket of leaders is harder to read than numbers are. */
function labelsOf(named: Named[], sheet: Box, obstacles: Box[]): PlacedLabel[] {
  const place = (textOf: (one: Named) => string): (PlacedLabel | undefined)[] =>
    placeLabels(
      named.map((one) => ({ ...one, text: textOf(one) })),
      sheet,
      obstacles,
    );
  const names = place(({ name }) => name);
  const isFar = ({ leader }: PlacedLabel): boolean =>
    leader !== undefined && Math.hypot(leader[1][0] - leader[0][0], leader[1][1] - leader[0][1]) > 60;
  const doNamesFit = names.every((label) => label && !isFar(label));
  const areNamesDistinct = new Set(named.map(({ name }) => name)).size === named.length;
  const labels = doNamesFit && areNamesDistinct ? names : place(({ name, mark }) => mark ?? name);
  return labels.filter((label) => label !== undefined);
}

/** Dots of one tone are one path. Areas are not, or those that overlap would cut holes in each other. */
function shapesOf(zones: { tone: Tone; parts: TracedPart[] }[]): Drawing["shapes"] {
  const parts = zones.flatMap(({ tone, parts: own }) => own.map((part) => ({ tone, ...part })));
  const dots = new Map<Tone, Set<string>>();
  for (const { tone, kind, box } of parts) {
    if (kind !== "dot") continue;
    const place = centreOf(box).map(Math.round) as Point;
    dots.set(tone, (dots.get(tone) ?? new Set<string>()).add(pathData({ kind, paths: [[place]] })));
  }
  return [
    ...parts
      .filter(({ kind }) => kind !== "dot")
      .sort((one, other) => sideOf(other.box) - sideOf(one.box))
      .map((part) => ({ tone: part.tone, kind: part.kind, path: pathData(part) })),
    ...[...dots].map(([tone, paths]) => ({ tone, kind: "dot" as const, path: [...paths].join("") })),
  ];
}

/** Lays a map out for paper: it needs no tiles, no script and no browser. */
export function drawMap({ zones, pins = [], insets = [], around, focus, width, height }: MapWish): Drawing {
  const bounds =
    focus ??
    boundsAround([
      ...zones.map(({ geometry }) => boundsOf(geometry)),
      ...pins.map(({ place }): Bounds => [...place, ...place]),
    ]);
  const frame = frameAround(bounds ?? [-180, -60, 180, 75], width, height, MARGIN);
  const traced = zones.map((zone) => ({ ...zone, parts: trace(frame, zone.geometry) }));
  const pinned = pins.map(({ place, name }) => ({ at: inFrame(frame, inWorld(place)), name }));
  const framed = insets.map(({ bounds: inset, name }) => ({ box: boxOf(frame, inset), name }));

  const areas = traced
    .flatMap(({ parts }) => parts)
    .filter(({ kind, box }) => kind === "area" && sideOf(box) > SMALL_SIDE);
  const named: Named[] = [
    ...pinned.flatMap(({ at, name }) => (name ? { at, name: shortened(name), room: 0, clearance: PIN_RADIUS } : [])),
    ...framed.flatMap(({ box, name }) => (name ? { at: centreOf(box), name, room: width, clearance: 0 } : [])),
    // The smallest choose first, since a large zone has room to spare.
    ...traced.flatMap((zone) => namedZone(frame, zone, zone.parts, areas)).sort((one, other) => one.room - other.room),
  ];
  const namedParts = traced.flatMap(({ name, parts }) => (name === undefined ? [] : parts));
  const obstacles: Box[] = [
    [0, height - SCALE_BAR.height, SCALE_BAR.width, height],
    ...pinned.map(({ at }) => squareAround(at, PIN_RADIUS)),
    ...namedParts
      .filter(({ box }) => sideOf(box) <= SMALL_SIDE)
      .map(({ kind, box }) => (kind === "dot" ? squareAround(centreOf(box), DOT_RADIUS) : box)),
  ];
  const labels = labelsOf(named, [2, 2, width - 2, height - 2], obstacles);
  const backdrop = around ? trace(frame, around).filter(({ kind }) => kind === "area") : [];
  const isCrowded = traced.filter(({ parts }) => parts.length > 0).length > (width * height) / 600;
  return {
    frame,
    backdrop: backdrop.map(pathData).join(""),
    shapes: shapesOf(traced),
    dotRadius: isCrowded ? DOT_RADIUS / 2.5 : DOT_RADIUS,
    pins: pinned.map(({ at }) => at),
    insets: framed.map(({ box }) => box),
    leaders: pathData({ kind: "line", paths: labels.flatMap(({ leader }) => (leader ? [leader] : [])) }),
    labels: labels.map(({ box, text }) => {
      const [x, y] = centreOf(box).map(Math.round) as Point;
      return { x, y, text };
    }),
  };
}
