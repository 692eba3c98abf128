import type { Position } from "geojson";
import type { LngLat } from "./types";

const STEPS_PER_DEGREE = 1e7;

/** The spacing of stored coordinates, in degrees: about a centimetre. */
export const GRID = 1 / STEPS_PER_DEGREE;

export function roundDegrees(degrees: number): number {
  // Adding zero turns -0 into 0, which is what it becomes in JSON.
  return Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE + 0;
}

export function roundPlace([longitude, latitude]: LngLat): LngLat {
  return [roundDegrees(longitude), roundDegrees(latitude)];
}

/** 1 for counter-clockwise, -1 for clockwise, 0 for no area. Exact, so that reversing a ring always flips the sign. */
function turnOf(ring: LngLat[]): number {
  const [originX, originY] = ring[0] ?? [0, 0];
  let twiceArea = 0n;
  let lastX = 0n;
  let lastY = 0n;
  for (const [longitude, latitude] of ring) {
    const x = BigInt(Math.round((longitude - originX) * STEPS_PER_DEGREE));
    const y = BigInt(Math.round((latitude - originY) * STEPS_PER_DEGREE));
    twiceArea += lastX * y - x * lastY;
    lastX = x;
    lastY = y;
  }
  return Math.sign(Number(twiceArea));
}

/** Winds closed, rounded rings as RFC 7946 asks: the outer one counter-clockwise, holes clockwise. */
export function windRings(rings: Position[][]): Position[][] {
  return rings.map((ring, index) => (turnOf(ring as LngLat[]) === (index === 0 ? -1 : 1) ? ring.toReversed() : ring));
}
