import type { Tables } from "@/lib/db/rows";
import { type StoredShape, storeShape } from "@/lib/geometry/stored-shape";
import { groupBy } from "@/lib/group-by";
import { KINDS, type Kind, LIFECYCLE_COLUMNS, tableOf } from "@/lib/lifecycle/kinds";
import { predecessorsOf } from "@/lib/lifecycle/succession";

// What no hash covers, because it is worked out from what one does.

/** The last digits of a measure may depend on the machine. */
const TOLERANCE = 1e-6;

/** Maps draw the outline and the spot look-up goes by the bounds. Call it only for a shape whose hash is right. */
export async function checkShapeColumns(tables: Tables, id: string): Promise<string[]> {
  const row = await tables.geography.findUniqueOrThrow({ where: { id } });
  const derived = await storeShape(JSON.parse(row.shape));
  const wrong = (Object.keys(derived) as (keyof StoredShape)[]).filter((column) =>
    column === "area" || column === "perimeter"
      ? Math.abs(row[column] - derived[column]) > TOLERANCE * (1 + derived[column])
      : row[column] !== derived[column],
  );
  return wrong.length > 0 ? [`Columns of geography ${id} no longer match its shape: ${wrong.join(", ")}.`] : [];
}

/** Without its record of succession, something could be superseded twice. */
export async function checkSuccession(tables: Tables): Promise<string[]> {
  const problems: string[] = [];
  for (const kind of Object.keys(KINDS) as Kind[]) {
    const rows = await tableOf(tables, kind).findMany({ select: LIFECYCLE_COLUMNS });
    const successors = groupBy(await tables.succession.findMany({ where: { kind } }), (link) => link.predecessorId);
    for (const row of rows.filter(({ stage }) => stage === "published")) {
      const lost = predecessorsOf(row).filter((id) => !successors.get(id)?.some((link) => link.successorId === row.id));
      problems.push(...lost.map((id) => `The record that ${kind} ${row.id} replaces ${id} is missing.`));
    }
  }
  return problems;
}
