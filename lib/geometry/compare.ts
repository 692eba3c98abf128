import type { Geometry } from "geojson";
import { groundOf } from "./ground";
import { areaOf } from "./measure";
import { intersect, subtract } from "./overlay";
import type { Shape } from "./types";

export type Comparison = Record<"gained" | "lost" | "kept", { geometry: Geometry | null; area: number }>;

/** The ground that changes hands when some shapes replace others. */
export async function compareShapes(before: Shape[], after: Shape[]): Promise<Comparison> {
  const old = await groundOf(before);
  const next = await groundOf(after);
  const measured = (geometry: Geometry | null): Comparison["kept"] => ({ geometry, area: areaOf(geometry) });
  return {
    gained: measured(await subtract(next, old)),
    lost: measured(await subtract(old, next)),
    kept: measured(await intersect(old, next)),
  };
}
