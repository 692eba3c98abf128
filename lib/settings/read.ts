import type { Tables } from "@/lib/db/rows";
import { DEFAULT_SETTINGS, type Settings } from "./schema";

/** Settings hold no secret: the public pages use them too. */
export async function readSettings(tables: Tables): Promise<Settings> {
  const rows = await tables.setting.findMany();
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(rows.map((row) => [row.key, JSON.parse(row.value)])) };
}
