import Flatbush from "flatbush";
import type { Geometry, Polygon, Position } from "geojson";
import type { GeosScope, Handle } from "./geos";
import { boundsOf } from "./measure";
import { collect, joinParts, polygonsOf } from "./parts";
import type { Bounds } from "./types";

interface Ring {
  positions: Position[];
  /** The ground inside it. */
  inside: Handle;
  bounds: Bounds;
  size: number;
  /** The shell that it is a hole in. Undefined for a shell. */
  shell?: Ring;
  /** The smallest ring that it lies wholly inside. */
  around?: Ring;
  /** True if it crosses or repeats another ring, so that nesting cannot say what it is. */
  crosses?: boolean;
}

function areaOf({ geos }: GeosScope, handle: Handle, slot: number): number {
  geos.GEOSArea(handle, slot);
  return geos.Module.getValue(slot, "double");
}

/** The rings as written, without those that enclose nothing. */
function ringsOf(scope: GeosScope, polygons: Polygon[]): Ring[] {
  const slot = scope.allocate(8);
  return polygons.flatMap(({ coordinates }) => {
    const rings = coordinates.map((positions): Ring => {
      const filled: Polygon = { type: "Polygon", coordinates: [positions] };
      const inside = scope.readValid(filled);
      return { positions, inside, bounds: boundsOf(filled) ?? [0, 0, 0, 0], size: areaOf(scope, inside, slot) };
    });
    const [shell, ...holes] = rings;
    if (shell?.size) for (const hole of holes) hole.shell = shell;
    return rings.filter(({ size }) => size > 0);
  });
}

/** Sets `around` and `crosses` on rings that are sorted from the largest down. */
function compareRings(scope: GeosScope, rings: Ring[]): void {
  const { geos } = scope;
  const index = new Flatbush(rings.length);
  for (const { bounds } of rings) index.add(...bounds);
  index.finish();
  for (const [at, larger] of rings.entries()) {
    const prepared = scope.prepare(larger.inside);
    for (const other of index.search(...larger.bounds, (found) => found > at)) {
      const smaller = rings[other] as Ring;
      if (geos.GEOSPreparedIntersects(prepared, smaller.inside) !== 1) continue;
      const covers = geos.GEOSPreparedCovers(prepared, smaller.inside) === 1;
      if (covers && smaller.size < larger.size * (1 - 1e-9)) smaller.around = larger;
      else if (covers || geos.GEOSTouches(larger.inside, smaller.inside) !== 1) larger.crosses = smaller.crosses = true;
    }
  }
}

/**
 * Decides by nesting which rings are shells and which are holes, whatever their order and direction: a ring inside a
 * shell is a hole, and a ring inside a hole is an island. Rings that cross keep the role that they were written in.
 */
export function nestRings(scope: GeosScope, geometry: Geometry): Geometry {
  if (geometry.type === "GeometryCollection")
    return collect(geometry.geometries.map((member) => nestRings(scope, member)));
  const polygons = polygonsOf(geometry);
  if (polygons.flatMap(({ coordinates }) => coordinates).length < 2) return geometry;
  const written = ringsOf(scope, polygons);
  if (written.length === 0) return geometry;
  const largestFirst = written.toSorted((a, b) => b.size - a.size);
  compareRings(scope, largestFirst);

  for (const ring of largestFirst) {
    const { around, crosses, shell } = ring;
    if (crosses && shell?.around !== ring) continue;
    // Where two shells overlap, only the writing says which of them a hole belongs to.
    if (around?.crosses && !around.shell && shell?.crosses) continue;
    ring.shell = around && !around.shell ? around : undefined;
  }
  const holes = new Map<Ring, Position[][]>(written.map((ring) => [ring, []]));
  // A crossing ring may have been written as the hole of a ring that is now a hole itself.
  const isHole = ({ shell }: Ring): boolean => shell !== undefined && shell.shell === undefined;
  for (const ring of written.filter(isHole)) holes.get(ring.shell as Ring)?.push(ring.positions);
  const nested = written
    .filter((ring) => !isHole(ring))
    .map((shell): Polygon => ({ type: "Polygon", coordinates: [shell.positions, ...(holes.get(shell) ?? [])] }));
  return joinParts(nested) ?? geometry;
}
