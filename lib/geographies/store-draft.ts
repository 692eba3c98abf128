import type { Write } from "@/lib/db/write";
import { type LightRow, lightRows } from "@/lib/lifecycle/geography-columns";
import { readSettings } from "@/lib/settings/read";
import { changeDetail } from "@/lib/words/changed-values";
import { formatArea, formatCount, formatPlace, type Units } from "@/lib/words/units";

/** The editor saves every few seconds, so the trail describes a shape and does not hold it. */
function shapeWords({ area, vertices, west, south, east, north }: LightRow, units: Units): string | null {
  if (west === null || south === null || east === null || north === null) return null;
  const centre = formatPlace([(west + east) / 2, (south + north) / 2]);
  return `${formatArea(area, units)} with ${formatCount(vertices, "point")} around ${centre}`;
}

/** Stores a change to a draft zone, and records what its fields were. */
export async function storeDraftChange(write: Write, id: string, data: Partial<LightRow>): Promise<void> {
  const [before] = (await lightRows(write.tx, [id])) as [LightRow];
  await write.tx.geography.updateMany({ where: { id }, data });
  const after = { ...before, ...data };
  const { units } = await readSettings(write.tx);
  const fieldsOf = (row: LightRow): object => {
    const { name, description, type, effectiveDate, retireDate, jurisdictionKey, prevIds } = row;
    const named = { jurisdiction: jurisdictionKey, replaces: JSON.parse(prevIds), shape: shapeWords(row, units) };
    return { name, description, type, effectiveDate, retireDate, ...named };
  };
  const detail = changeDetail(fieldsOf(before), fieldsOf(after));
  write.audit("geography", "update", after, { revision: after.revision, ...detail });
}
