import type { Polygon } from "geojson";
import { badField } from "@/lib/refusal";
import { boundsOf, travel } from "./measure";
import { normaliseGeometry } from "./normalise";
import type { LngLat } from "./types";

const SIDES = 64;
const MOST_METRES = 500_000;

/** A polygon whose vertices are all the same true distance from the centre. Its area is 0.16% below the circle's. */
export function circleAround(centre: LngLat, metres: number): Polygon {
  if (!(metres > 0 && metres <= MOST_METRES)) throw badField("radius", "must be more than 0 and at most 500 km");
  const ring = Array.from({ length: SIDES }, (_, side) => travel(centre, (-360 * side) / SIDES, metres));
  const circle = normaliseGeometry({ type: "Polygon", coordinates: [ring] }) as Polygon;
  const [west = 0, , east = 0] = boundsOf(circle) ?? [];
  if (east - west > 180) throw badField("radius", "the circle must not cross a pole or the 180th meridian");
  return circle;
}
