import type { Geometry } from "geojson";
import { badField } from "@/lib/refusal";
import { withGeos } from "./geos";
import { inMetres } from "./local-plane";
import { collect, partsOf } from "./parts";

const SEGMENTS_PER_QUARTER = 16;
const MOST_METRES = 100_000;

/** Grows a geometry by true metres, or shrinks it by negative ones. Null when nothing is left. */
export async function bufferMetres(geometry: Geometry | null, metres: number): Promise<Geometry | null> {
  if (!(Math.abs(metres) <= MOST_METRES)) throw badField("distance", "must be at most 100 km");
  if (!geometry) return null;
  return withGeos((scope) => {
    // United first, or shrinking would open a gap between parts that share a border.
    const parts = partsOf(scope.stored(scope.readValid(geometry), 0));
    const buffered = parts
      .map((part) => inMetres(scope, part, (handle) => scope.geos.GEOSBuffer(handle, metres, SEGMENTS_PER_QUARTER)))
      .filter((part) => part !== null);
    return scope.stored(scope.readValid(collect(buffered)));
  });
}
