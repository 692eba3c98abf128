import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import { capacityOf } from "@/lib/geometry/bay";

/** By id, how many vehicles each of these zones holds, for those whose features say. */
export async function readCapacities(tables: Tables, ids: string[]): Promise<Map<string, number>> {
  const rows = await inBatches(ids, (batch) =>
    tables.geography.findMany({
      where: { id: { in: batch }, shape: { contains: '"capacity":' } },
      select: { id: true, shape: true },
    }),
  );
  return new Map(
    rows.flatMap(({ id, shape }): [string, number][] => {
      const capacity = capacityOf(JSON.parse(shape));
      return capacity === undefined ? [] : [[id, capacity]];
    }),
  );
}
