import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { englishIn, type Words } from "@/lib/words/messages";
import { DEFAULT_SETTINGS, type Settings } from "./schema";

/** Settings hold no secret: the public pages use them too. */
export async function readSettings(tables: Tables): Promise<Settings> {
  const rows = await tables.setting.findMany();
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(rows.map((row) => [row.key, JSON.parse(row.value)])) };
}

/** The same, kept until the next change. Never alter it. */
export function currentSettings(app: App): Promise<Settings> {
  return app.cache.remember("settings", ["settings"], async () => ({ value: await readSettings(app.db.read) }));
}

export async function currentStaffWords(app: App): Promise<Words> {
  return englishIn((await currentSettings(app)).locale);
}
