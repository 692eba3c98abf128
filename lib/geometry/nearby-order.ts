import { boundsOf } from "./measure";
import type { LngLat } from "./types";

const SIDE = 256;

/** The eight bits of a number, with a gap after each. */
function spread(byte: number): number {
  const nibbles = (byte | (byte << 4)) & 0x0f0f;
  const pairs = (nibbles | (nibbles << 2)) & 0x3333;
  return (pairs | (pairs << 1)) & 0x5555;
}

/**
 * The indexes of some places along a Z-order curve. Searches for neighbours take the same turns through a tree, which a
 * processor runs faster than searches at random.
 */
export function nearbyOrder(coordinates: LngLat[]): Uint32Array {
  const [west, south, east, north] = boundsOf({ type: "LineString", coordinates }) ?? [0, 0, 0, 0];
  const stepsEast = (SIDE - 1) / (east - west || 1);
  const stepsNorth = (SIDE - 1) / (north - south || 1);
  const cells = new Uint16Array(coordinates.length);
  const starts = new Uint32Array(SIDE * SIDE + 1);
  for (let index = 0; index < coordinates.length; index++) {
    const place = coordinates[index] as LngLat;
    const cell = spread(((place[0] - west) * stepsEast) | 0) | (spread(((place[1] - south) * stepsNorth) | 0) << 1);
    cells[index] = cell;
    (starts[cell + 1] as number)++;
  }
  for (let cell = 1; cell < starts.length; cell++) (starts[cell] as number) += starts[cell - 1] as number;
  const order = new Uint32Array(coordinates.length);
  for (let index = 0; index < coordinates.length; index++) order[(starts[cells[index] as number] as number)++] = index;
  return order;
}
