import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { englishIn, type Words } from "@/lib/words/messages";
import { DEFAULT_SETTINGS, type UndatedSettings } from "./schema";

/** Settings hold no secret: the public pages use them too. */
export async function readSettings(tables: Tables): Promise<UndatedSettings> {
  const rows = await tables.setting.findMany();
  const stored = Object.fromEntries(rows.map((row) => [row.key, JSON.parse(row.value)]));
  const { timeZone: _first, ...settings } = { ...DEFAULT_SETTINGS, ...stored };
  return settings;
}

/** The same, kept until the next change. Never alter it. */
export function currentSettings(app: App): Promise<UndatedSettings> {
  return app.cache.remember("settings", ["settings"], async () => ({ value: await readSettings(app.db.read) }));
}

export async function currentStaffWords(app: App): Promise<Words> {
  return englishIn((await currentSettings(app)).locale);
}
