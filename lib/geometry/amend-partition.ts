import { edgeMeetsBox } from "./holds-box";
import { boundsOf } from "./measure";
import { type Arc, compareArcs, OUTSIDE, type Partition, partition, SNAP_REACH } from "./partition";
import { collect, geometriesOf } from "./parts";
import type { Bounds, LngLat, Shape } from "./types";

// A zone that stands clear of every other border, as most parking bays do, changes no other arc.
// It can be put into a partition or taken out, with the same result as cutting everything again.

function arcMeets({ points }: Arc, bounds: Bounds): boolean {
  return points.some((point, step) => step > 0 && edgeMeetsBox(points[step - 1] as LngLat, point, bounds));
}

/** The face at a place that lies on no arc: the near side of the first arc to its east. */
function faceAt(arcs: Arc[], [x, y]: LngLat): number {
  // Half a step off the grid, the line to the east passes through no vertex.
  const latitude = y + SNAP_REACH / 4;
  let nearest = { x: Infinity, face: OUTSIDE };
  for (const { points, left, right } of arcs) {
    for (let step = 1; step < points.length; step++) {
      const from = points[step - 1] as LngLat;
      const to = points[step] as LngLat;
      if (from[1] > latitude === to[1] > latitude) continue;
      const crossing = from[0] + ((latitude - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
      if (crossing > x && crossing < nearest.x) nearest = { x: crossing, face: to[1] > from[1] ? left : right };
    }
  }
  return nearest.face;
}

async function withZone(before: Partition, id: string, shape: Shape): Promise<Partition | undefined> {
  const zoneIds = [...before.zoneIds, id];
  const bounds = boundsOf(collect(geometriesOf(shape)));
  if (!bounds) return { ...before, zoneIds };
  const [west, south, east, north] = bounds;
  const reach: Bounds = [west - SNAP_REACH, south - SNAP_REACH, east + SNAP_REACH, north + SNAP_REACH];
  if (before.arcs.some((arc) => arcMeets(arc, reach))) return undefined;

  const alone = await partition(new Map([[id, shape]]));
  const around = faceAt(before.arcs, [west, south]);
  const renumber = (face: number): number => (face === OUTSIDE ? around : before.faces.length + face);
  const arcs = alone.arcs.map(({ points, left, right }) => ({ points, left: renumber(left), right: renumber(right) }));
  const faces = alone.faces.map((ids) => [...(before.faces[around] ?? []), ...ids]);
  return { zoneIds, faces: [...before.faces, ...faces], arcs: [...before.arcs, ...arcs].sort(compareArcs) };
}

function withoutZone(before: Partition, id: string): Partition | undefined {
  const zonesOf = (face: number): string[] => before.faces[face] ?? [];
  const [ring, ...others] = before.arcs.filter(
    ({ left, right }) => zonesOf(left).includes(id) || zonesOf(right).includes(id),
  );
  const zoneIds = before.zoneIds.filter((other) => other !== id);
  if (!ring) return { ...before, zoneIds };

  const arcs = before.arcs.filter((arc) => arc !== ring);
  const [x, y] = ring.points[0] as LngLat;
  const [inside, outside] = zonesOf(ring.left).includes(id) ? [ring.left, ring.right] : [ring.right, ring.left];
  const isBorderOfAnother = [...zonesOf(inside)].sort().join() !== [...zonesOf(outside), id].sort().join();
  if (others.length > 0 || isBorderOfAnother || arcs.some((arc) => arcMeets(arc, [x, y, x, y]))) return undefined;
  // The face keeps its number, so that no arc needs a new one.
  return { zoneIds, faces: before.faces.with(inside, []), arcs };
}

/** A partition with some zones taken out and others put in. Undefined where that calls for a whole new cut. */
export async function amendPartition(
  before: Partition,
  removedIds: string[],
  added: Map<string, Shape>,
): Promise<Partition | undefined> {
  let amended: Partition | undefined = before;
  for (const id of removedIds) amended &&= withoutZone(amended, id);
  for (const [id, shape] of added) amended &&= await withZone(amended, id, shape);
  return amended;
}
