import type { Geometry } from "geojson";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";

/** The simplified shapes of some zones, which are small enough to work with outside a job. */
export async function readOutlines(tables: Tables, ids: string[]): Promise<Map<string, Geometry | null>> {
  const rows = await inBatches(ids, (batch) =>
    tables.geography.findMany({ where: { id: { in: batch } }, select: { id: true, outline: true } }),
  );
  return new Map(rows.map(({ id, outline }) => [id, JSON.parse(outline)]));
}
