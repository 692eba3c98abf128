import type { Polygon } from "geojson";
import { badField } from "@/lib/refusal";
import { circleAround } from "./circle";
import { bearingBetween, metresBetween, travel } from "./measure";
import { normaliseGeometry } from "./normalise";
import type { LngLat, Shape } from "./types";

const BAY_METRES = { narrowest: 0.5, widest: 100, longest: 500 };

/** A circle this wide around one place, or a strip this wide along the line between two. */
export function bayAround([start, end]: [LngLat] | [LngLat, LngLat], width: number): Polygon {
  const { narrowest, widest, longest } = BAY_METRES;
  if (!(width >= narrowest && width <= widest))
    throw badField("width", `must be from ${narrowest} to ${widest} metres`);
  if (!end) return circleAround(start, width / 2);
  const length = metresBetween(start, end);
  if (length < narrowest || length > longest) {
    throw badField("places", `the two ends must be from ${narrowest} to ${longest} metres apart`);
  }
  const across = bearingBetween(start, end) + 90;
  const corners = [
    travel(start, across, width / 2),
    travel(end, across, width / 2),
    travel(end, across, -width / 2),
    travel(start, across, -width / 2),
  ];
  return normaliseGeometry({ type: "Polygon", coordinates: [corners] }) as Polygon;
}

/** How many vehicles a zone holds: the sum of its features' `capacity`. Undefined if none has one. */
export function capacityOf({ features }: Shape): number | undefined {
  const given = features.flatMap(({ properties }) =>
    typeof properties?.capacity === "number" ? properties.capacity : [],
  );
  return given.length > 0 ? given.reduce((sum, capacity) => sum + capacity, 0) : undefined;
}
