import Flatbush from "flatbush";
import type { Polygon } from "geojson";
import { type GeosScope, type Handle, withGeos } from "./geos";
import { boundsOf } from "./measure";
import { collect, geometriesOf, polygonsOf } from "./parts";
import type { Bounds, LngLat, Shape } from "./types";
import { GRID, roundPlace } from "./winding";

/** The face number of the ground that no border encloses. */
export const OUTSIDE = -1;

/** A stretch of border between two junctions, with the number of the face on each side. */
export interface Arc {
  points: LngLat[];
  left: number;
  right: number;
}

/** The ground, cut along every border of some zones into faces that do not overlap. */
export interface Partition {
  zoneIds: string[];
  /** For each face, the zones that cover it. */
  faces: string[][];
  /** In an order and direction that follow from their points alone, so that equal cuts give equal bytes. */
  arcs: Arc[];
}

/** Snapping to the grid moves a border by less than this. */
export const SNAP_REACH = 2 * GRID;

interface Ground {
  id: string;
  handle: Handle;
  bounds: Bounds;
  polygons: Polygon[];
}

/** Points and lines cover no ground, and are left out. Faulty polygons are repaired. */
function readGrounds(scope: GeosScope, shapes: Map<string, Shape>): Ground[] {
  return [...shapes].flatMap(([id, shape]) => {
    const given = geometriesOf(shape).flatMap(polygonsOf);
    const [only] = given;
    if (!only) return [];
    const handle = scope.readValid(given.length === 1 ? only : collect(given));
    const polygons = scope.parts(handle).flatMap(polygonsOf);
    const bounds = boundsOf(collect(polygons));
    return bounds ? [{ id, handle, bounds, polygons }] : [];
  });
}

/** Every border once, on the grid, and broken wherever borders meet. */
function nodeBorders(scope: GeosScope, grounds: Ground[]): Handle {
  const coordinates = grounds.flatMap(({ polygons }) => polygons.flatMap((polygon) => polygon.coordinates));
  const noded = scope.own(scope.geos.GEOSUnaryUnionPrec(scope.read({ type: "MultiLineString", coordinates }), GRID));
  // A border that two zones share comes back in single segments.
  return scope.own(scope.geos.GEOSLineMerge(noded));
}

function polygonize(scope: GeosScope, borders: Handle): Handle[] {
  const { geos } = scope;
  const list = scope.allocate(4);
  new DataView(geos.Module.HEAPU8.buffer).setUint32(list, borders, true);
  const faces = scope.own(geos.GEOSPolygonize(list, 1));
  return Array.from({ length: geos.GEOSGetNumGeometries(faces) }, (_, index) => geos.GEOSGetGeometryN(faces, index));
}

/** A place in a face that is clear of its border, where snapping cannot have changed which zones cover it. */
function placeWithin(scope: GeosScope, face: Handle): LngLat {
  const { geos } = scope;
  let point = scope.own(geos.GEOSPointOnSurface(face));
  if (geos.GEOSDistanceWithin(scope.own(geos.GEOSBoundary(face)), point, SNAP_REACH) === 1) {
    const core = scope.own(geos.GEOSBuffer(face, -SNAP_REACH, 1));
    if (geos.GEOSisEmpty(core) === 0) point = scope.own(geos.GEOSPointOnSurface(core));
  }
  return scope.parts(point)[0]?.coordinates as LngLat;
}

function zonesOfFaces(scope: GeosScope, faces: Handle[], grounds: Ground[]): string[][] {
  const index = new Flatbush(grounds.length);
  for (const { bounds } of grounds) index.add(...bounds);
  index.finish();
  const prepared = grounds.map(({ handle }) => scope.prepare(handle));
  return faces.map((face) => {
    const [x, y] = placeWithin(scope, face);
    const covers = (near: number): boolean => scope.geos.GEOSPreparedIntersectsXY(prepared[near] as number, x, y) === 1;
    return index.search(x, y, x, y, covers).map((near) => (grounds[near] as Ground).id);
  });
}

function comparePlaces(one: LngLat | undefined, other: LngLat | undefined): number {
  return one && other ? one[0] - other[0] || one[1] - other[1] : 0;
}

/** No two arcs share a segment, so the first one orders them. */
export function compareArcs({ points: one }: Arc, { points: other }: Arc): number {
  return comparePlaces(one[0], other[0]) || comparePlaces(one[1], other[1]);
}

function arcAlong(line: LngLat[]): Arc {
  const isBackwards = (comparePlaces(line[0], line.at(-1)) || comparePlaces(line[1], line.at(-2))) > 0;
  return { points: isBackwards ? line.toReversed() : line, left: OUTSIDE, right: OUTSIDE };
}

/** Finds the faces beside each arc. A face's rings are made of whole arcs, and GEOS winds them with it on the right. */
function arcsBetween(scope: GeosScope, borders: Handle, faces: Handle[]): Arc[] {
  const arcs = scope.parts(borders).map((line) => arcAlong(line.coordinates as LngLat[]));
  const byFirstStep = new Map<string, { arc: Arc; side: "left" | "right" }>();
  for (const arc of arcs) {
    byFirstStep.set(`${arc.points[0]} ${arc.points[1]}`, { arc, side: "right" });
    byFirstStep.set(`${arc.points.at(-1)} ${arc.points.at(-2)}`, { arc, side: "left" });
  }
  for (const [face, handle] of faces.entries()) {
    for (const ring of scope.parts(handle).flatMap((polygon) => (polygon as Polygon).coordinates)) {
      for (let step = 0; step < ring.length - 1; ) {
        const found = byFirstStep.get(`${ring[step]} ${ring[step + 1]}`);
        if (!found) throw new Error(`A face leaves the borders at ${ring[step]}`);
        found.arc[found.side] = face;
        step += found.arc.points.length - 1;
      }
    }
  }
  return arcs
    .filter(({ left, right }) => left !== right)
    .map((arc) => ({ ...arc, points: arc.points.map(roundPlace) }))
    .sort(compareArcs);
}

/** Cuts the ground along the borders of these zones. */
export function partition(shapes: Map<string, Shape>): Promise<Partition> {
  const zoneIds = [...shapes.keys()];
  return withGeos((scope) => {
    const grounds = readGrounds(scope, shapes);
    if (grounds.length === 0) return { zoneIds, faces: [], arcs: [] };
    const borders = nodeBorders(scope, grounds);
    const faces = polygonize(scope, borders);
    return { zoneIds, faces: zonesOfFaces(scope, faces, grounds), arcs: arcsBetween(scope, borders, faces) };
  });
}

/** Twice the area that a path sweeps as seen from a place, in square degrees. Positive is counter-clockwise. */
export function sweptArea(points: LngLat[], [originX, originY]: LngLat): number {
  let sum = 0;
  for (let step = 1; step < points.length; step++) {
    const from = points[step - 1] as LngLat;
    const to = points[step] as LngLat;
    sum += (from[0] - originX) * (to[1] - originY) - (to[0] - originX) * (from[1] - originY);
  }
  return sum;
}

/** Each face's size, in a unit that serves only to compare faces that lie near each other. */
export function faceSizes({ faces, arcs }: Partition): number[] {
  const sizes = faces.map(() => 0);
  const origin = arcs[0]?.points[0] ?? [0, 0];
  for (const { points, left, right } of arcs) {
    const swept = sweptArea(points, origin);
    if (left !== OUTSIDE) sizes[left] = (sizes[left] ?? 0) + swept;
    if (right !== OUTSIDE) sizes[right] = (sizes[right] ?? 0) - swept;
  }
  return sizes;
}
