import Flatbush from "flatbush";
import { remembered } from "@/lib/remembered";
import { compareShapes } from "../compare";
import { boundsOf } from "../measure";
import { collect, geometriesOf, shapeOf } from "../parts";
import type { Bounds, Shape } from "../types";
import { type Check, FIELD } from "./subject";

const MOST_DIFFERENCE = 0.001;
const MOST_BOUNDS_DIFFERENCE = 0.01;

const boundsOfShape = remembered((shape: Shape) => boundsOf(collect(geometriesOf(shape))));

/** Whether shapes with these bounds could be twins: a cheap test that spares loading and overlaying the rest. */
export function couldBeTwins(a: Bounds | null, b: Bounds | null): boolean {
  if (!a || !b) return false;
  const slack = Math.max(a[2] - a[0], a[3] - a[1]) * MOST_BOUNDS_DIFFERENCE;
  return a.every((side, index) => Math.abs(side - (b[index] ?? 0)) <= slack);
}

/** Finds, in their order, those of many zones that could be twins of a shape with some bounds. */
export function twinSearch<Zone extends { bounds: Bounds | null }>(zones: Zone[]): (bounds: Bounds | null) => Zone[] {
  const placed = zones.filter(({ bounds }) => bounds !== null);
  if (placed.length === 0) return () => [];
  const corners = new Flatbush(placed.length);
  for (const { bounds } of placed) corners.add((bounds as Bounds)[0], (bounds as Bounds)[1]);
  corners.finish();
  return (bounds) => {
    if (!bounds) return [];
    const [west, south, east, north] = bounds;
    // Twice the slack, since that is a share of the other's size, which may be a little larger.
    const reach = Math.max(east - west, north - south) * 2 * MOST_BOUNDS_DIFFERENCE;
    return corners
      .search(west - reach, south - reach, west + reach, south + reach)
      .sort((one, other) => one - other)
      .map((index) => placed[index] as Zone)
      .filter((zone) => couldBeTwins(zone.bounds, bounds));
  };
}

export const checkTwin: Check = async (features, { liveZones = [] }) => {
  const shape = shapeOf(features.map(({ geometry }) => geometry));
  for (const zone of liveZones) {
    if (!couldBeTwins(boundsOfShape(shape), boundsOfShape(zone.shape))) continue;
    const { gained, lost, kept } = await compareShapes([zone.shape], [shape]);
    if (gained.area + lost.area >= kept.area * MOST_DIFFERENCE) continue;
    const message = `It covers the same ground as the live zone “${zone.name}”.`;
    return [{ code: "twin", severity: "warning", field: FIELD, message }];
  }
  return [];
};
