import { METRES_PER_FOOT, type Units } from "@/lib/words/units";
import type { Operation } from "./operations";

interface OperationName {
  /** On its menu item, its preview and its undo step. */
  name: string;
  /** The label of the distance that it asks for. */
  distance?: string;
  /** It leaves the present parts alone. */
  adds?: boolean;
}

export const OPERATION_NAMES: Record<Operation["kind"], OperationName> = {
  hole: { name: "Cut a hole" },
  split: { name: "Split" },
  corridor: { name: "Draw corridor", distance: "Width", adds: true },
  street: { name: "Add a street", distance: "Width", adds: true },
  merge: { name: "Merge parts" },
  grow: { name: "Grow", distance: "Distance" },
  shrink: { name: "Shrink", distance: "Distance" },
  simplify: { name: "Simplify", distance: "Move the border by at most" },
  clip: { name: "Clip to the jurisdiction" },
  copy: { name: "Start from other zones", adds: true },
  add: { name: "Merge with other zones" },
  subtract: { name: "Subtract other zones" },
  intersect: { name: "Intersect with other zones" },
  repair: { name: "Repair" },
  "drop-slivers": { name: "Drop slivers" },
  buffer: { name: "Buffer points and lines", distance: "Distance around them" },
};

// Round figures in either unit.
const USUAL_DISTANCES = {
  metric: { corridor: 20, buffer: 10, simplify: 1 },
  imperial: { corridor: 60 * METRES_PER_FOOT, buffer: 30 * METRES_PER_FOOT, simplify: 3 * METRES_PER_FOOT },
};

export function usualMetres(use: "corridor" | "buffer" | "simplify", units: Units): number {
  return USUAL_DISTANCES[units][use];
}
