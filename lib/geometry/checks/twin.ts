import { compareShapes } from "../compare";
import { boundsOf } from "../measure";
import { collect, geometriesOf, shapeOf } from "../parts";
import type { Bounds, Shape } from "../types";
import { type Check, FIELD } from "./subject";

const MOST_DIFFERENCE = 0.001;
const MOST_BOUNDS_DIFFERENCE = 0.01;

const knownBounds = new WeakMap<Shape, Bounds | null>();

function boundsOfShape(shape: Shape): Bounds | null {
  if (!knownBounds.has(shape)) knownBounds.set(shape, boundsOf(collect(geometriesOf(shape))));
  return knownBounds.get(shape) ?? null;
}

/** Whether shapes with these bounds could be twins: a cheap test that spares loading and overlaying the rest. */
export function couldBeTwins(a: Bounds | null, b: Bounds | null): boolean {
  if (!a || !b) return false;
  const slack = Math.max(a[2] - a[0], a[3] - a[1]) * MOST_BOUNDS_DIFFERENCE;
  return a.every((side, index) => Math.abs(side - (b[index] ?? 0)) <= slack);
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
