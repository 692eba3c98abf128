import type { Geometry } from "geojson";
import { isRefusal } from "@/lib/refusal";
import { measureGeometry, measureShape } from "./measure";
import { unite } from "./overlay";
import { geometriesOf, polygonsOf } from "./parts";
import type { Measures, Shape } from "./types";

/** Past this, uniting the parts would hold up every save and import for the sake of a figure. */
const MOST_VERTICES_UNITED = 100_000;

/** All that some shapes cover, as one valid area. */
export function groundOf(shapes: Shape[]): Promise<Geometry | null> {
  return unite(shapes.flatMap(geometriesOf).flatMap(polygonsOf));
}

/** A shape's measures, in which ground that several parts cover counts once. */
export async function measureGround(shape: Shape): Promise<Measures> {
  const summed = measureShape(shape);
  if (summed.vertices > MOST_VERTICES_UNITED || geometriesOf(shape).flatMap(polygonsOf).length < 2) return summed;
  try {
    const { area, perimeter } = measureGeometry(await groundOf([shape]));
    return { ...summed, area, perimeter };
  } catch (error) {
    // A draft or an adopted zone may be too faulty to unite, and must be stored all the same.
    if (isRefusal(error)) return summed;
    throw error;
  }
}
