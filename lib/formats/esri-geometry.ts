import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Position } from "geojson";
import { isRecord } from "@/lib/json";
import { arcAround, arcThrough, bezier, ellipticArc } from "./curves";
import { toPosition, type XY } from "./positions";
import { excerpt, textOf } from "./values";

const LISTS = ["rings", "paths", "points", "curveRings", "curvePaths"];

export function isEsriGeometry(value: unknown): boolean {
  if (!isRecord(value) || "coordinates" in value) return false;
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every(Array.isArray);
  return LISTS.some((key) => isList(value[key])) || ("x" in value && "y" in value) || "xmin" in value;
}

/** The positions that a curve adds to a path: `c` is an arc through a point, `a` one about a centre, `b` a Bézier. */
function curveFrom(from: XY | undefined, { a, b, c }: Record<string, unknown>): XY[] {
  const curve = c ?? a ?? b;
  if (!from || !Array.isArray(curve)) throw new Error("one of its curves is damaged");
  const to = toPosition(curve[0]);
  const second = toPosition(curve[1]);
  if (c) return arcThrough(from, second, to);
  if (!a) return bezier(from, second, toPosition(curve[2]), to);
  const [, , isMinor, isClockwise, rotation, radius, ratio] = curve;
  if (isMinor && String(from) === String(to)) return [];
  if (!radius || !ratio) return arcAround(from, to, second, Boolean(isClockwise));
  return ellipticArc(from, to, { centre: second, radius, ratio, rotation }, Boolean(isClockwise));
}

function pathOf(steps: unknown): XY[] {
  if (!Array.isArray(steps)) throw new Error("one of its rings or paths is not a list of positions");
  const path: XY[] = [];
  for (const step of steps) path.push(...(isRecord(step) ? curveFrom(path.at(-1), step) : [toPosition(step)]));
  return path;
}

/** Positive when clockwise. Measured from the first corner, so that large coordinates lose no precision. */
function signedArea(ring: Position[]): number {
  const [x0 = 0, y0 = 0] = ring[0] ?? [];
  return ring.reduce((sum, [x = 0, y = 0], index) => {
    const [nextX = 0, nextY = 0] = ring[(index + 1) % ring.length] ?? [];
    return sum + (nextX - x0) * (y - y0) - (x - x0) * (nextY - y0);
  }, 0);
}

function encloses(shell: Position[], hole: Position[]): boolean {
  const polygon = { type: "Polygon" as const, coordinates: [[...shell, ...shell.slice(0, 1)]] };
  // A hole may touch its shell, so one corner on the edge decides nothing.
  const samples = [0, 1, 2, 3, 4].map((fifth) => hole[Math.floor((hole.length * fifth) / 5)] ?? []);
  return samples.every((position) => booleanPointInPolygon(position, polygon));
}

/** Esri tells shells (clockwise) from holes by direction alone, in any order. A hole with no shell is a shell. */
function polygonsOf(paths: XY[][]): Position[][][] {
  const rings = paths.map((ring) => ({ ring, area: signedArea(ring), holes: [] as Position[][] }));
  const shells = rings.filter(({ area }) => area >= 0);
  const smallestFirst = shells.toSorted((a, b) => a.area - b.area);
  for (const hole of rings.filter(({ area }) => area < 0)) {
    const shell = smallestFirst.find(({ ring, area }) => area >= -hole.area && encloses(ring, hole.ring));
    if (shell) shell.holes.push(hole.ring);
    else shells.push(hole);
  }
  return shells.map(({ ring, holes }) => [ring, ...holes]);
}

/** An Esri geometry as GeoJSON, with its curves drawn as segments. Throws an Error that says what is wrong. */
export function fromEsriGeometry(geometry: unknown): unknown {
  if (!isRecord(geometry)) return geometry;
  const { points, x, y, xmin, ymin, xmax, ymax } = geometry;
  const rings = geometry.curveRings ?? geometry.rings;
  const paths = geometry.curvePaths ?? geometry.paths;
  const oneOrMany = (type: string, parts: unknown[]): unknown =>
    parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
  if (Array.isArray(rings)) return oneOrMany("Polygon", polygonsOf(rings.map(pathOf)));
  if (Array.isArray(paths)) return oneOrMany("LineString", paths.map(pathOf));
  if (Array.isArray(points)) return { type: "MultiPoint", coordinates: points };
  if (typeof xmin === "number") {
    const corners = [
      [xmin, ymin],
      [xmax, ymin],
      [xmax, ymax],
      [xmin, ymax],
    ];
    return { type: "Polygon", coordinates: [corners] };
  }
  if (x !== undefined && x !== null && x !== "NaN") return { type: "Point", coordinates: [x, y] };
  if (!Object.values(geometry).some(Array.isArray)) return null;
  throw new Error(`“${excerpt(textOf(geometry))}” is not a kind of Esri geometry that can be read`);
}

export function esriCrs(owner: unknown): string | undefined {
  if (!isRecord(owner) || !isRecord(owner.spatialReference)) return undefined;
  const { latestWkid, wkid, wkt } = owner.spatialReference;
  const code = latestWkid ?? wkid;
  return code ? `EPSG:${textOf(code)}` : textOf(wkt) || undefined;
}
