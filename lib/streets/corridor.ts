import type { Geometry } from "geojson";
import { bufferMetres } from "@/lib/geometry/buffer";
import { collect } from "@/lib/geometry/parts";
import type { Stretch } from "./stretch";

/** It takes in the median of a dual carriageway, where a slit would let a vehicle's position escape the rule. */
export function corridorAlong({ line, medians }: Stretch, widthMetres: number): Promise<Geometry | null> {
  return bufferMetres(collect([line, ...medians]), widthMetres / 2);
}
