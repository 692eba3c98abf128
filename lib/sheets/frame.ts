// From degrees to the units of a drawing, in Web Mercator, as the maps on screen are.
import type { Position } from "geojson";
import type { Bounds, LngLat } from "@/lib/geometry/types";

const EQUATOR_METRES = 40_075_017;
/** A single point has no size to fit. */
const LEAST_METRES = 24;
const LAST_LATITUDE = 85;

export type Point = [x: number, y: number];
export type Box = [left: number, top: number, right: number, bottom: number];

/** The piece of the world that a drawing shows. The world is a square of side 1, with north at the top. */
export interface Frame {
  width: number;
  height: number;
  /** The world's coordinates of the top left corner. */
  origin: Point;
  /** The world's side, in the drawing's units. */
  scale: number;
  metresPerUnit: number;
}

export function inWorld([longitude = 0, latitude = 0]: Position): Point {
  const radians = (Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude)) * Math.PI) / 180;
  return [(longitude + 180) / 360, (1 - Math.asinh(Math.tan(radians)) / Math.PI) / 2];
}

/** `margin` is the share of each side that is left free. */
export function frameAround([west, south, east, north]: Bounds, width: number, height: number, margin: number): Frame {
  const [left, top] = inWorld([west, north]);
  const [right, bottom] = inWorld([east, south]);
  const worldMetres = EQUATOR_METRES * Math.cos((((south + north) / 2) * Math.PI) / 180);
  const least = LEAST_METRES / worldMetres;
  const fit = Math.min(width / Math.max(right - left, least), height / Math.max(bottom - top, least));
  const scale = fit * (1 - 2 * margin);
  const origin: Point = [(left + right - width / scale) / 2, (top + bottom - height / scale) / 2];
  return { width, height, origin, scale, metresPerUnit: worldMetres / scale };
}

export function inFrame({ origin, scale }: Frame, [x, y]: Point): Point {
  return [(x - origin[0]) * scale, (y - origin[1]) * scale];
}

export function boxOf(frame: Frame, [west, south, east, north]: Bounds): Box {
  return [...inFrame(frame, inWorld([west, north])), ...inFrame(frame, inWorld([east, south]))];
}

export function boxesMeet(one: Box, other: Box): boolean {
  return one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];
}

export function sideOf([left, top, right, bottom]: Box): number {
  return Math.max(right - left, bottom - top);
}

/** The square that reaches some metres from a place. */
export function boundsNear([longitude, latitude]: LngLat, metres: number): Bounds {
  const north = (360 * metres) / EQUATOR_METRES;
  const east = north / Math.cos((latitude * Math.PI) / 180);
  return [longitude - east, latitude - north, longitude + east, latitude + north];
}
