import { canonicalJson, sha256 } from "@/lib/db/ledger";
import type { GeographyRow } from "@/lib/db/rows";
import { measureGround } from "@/lib/geometry/ground";
import { outlineOf } from "@/lib/geometry/outline";
import type { Shape } from "@/lib/geometry/types";
import { badField } from "@/lib/refusal";

export type StoredShape = Pick<
  GeographyRow,
  "shape" | "shapeHash" | "outline" | "area" | "perimeter" | "vertices" | "west" | "south" | "east" | "north"
>;

/**
 * The columns that hold a shape, taken as it is. Slow, so it belongs in a job.
 * The text is canonical JSON, so that serving and hashing never parse it again.
 */
export async function storeShape(shape: Shape): Promise<StoredShape> {
  const { bounds, area, perimeter, vertices } = await measureGround(shape);
  const [west, south, east, north] = bounds ?? [null, null, null, null];
  return {
    shape: canonicalText(shape),
    shapeHash: sha256(canonicalText(shape.features.map((feature) => feature.geometry))),
    outline: JSON.stringify(outlineOf(shape)),
    area,
    perimeter,
    vertices,
    west,
    south,
    east,
    north,
  };
}

function canonicalText(value: unknown): string {
  try {
    return canonicalJson(value);
  } catch (error) {
    throw badField("geography_json", `holds a value that cannot be stored (${(error as Error).message})`);
  }
}
