import { canonicalJson, sha256 } from "@/lib/hash";
import { badField } from "@/lib/refusal";
import { measureGround } from "./ground";
import { outlineOf } from "./outline";
import type { Shape } from "./types";

export interface StoredShape {
  shape: string;
  shapeHash: string;
  outline: string;
  area: number;
  perimeter: number;
  vertices: number;
  west: number | null;
  south: number | null;
  east: number | null;
  north: number | null;
}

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
