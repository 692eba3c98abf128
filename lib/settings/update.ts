import { type Actor, can, permit, permitReach, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { isPublishedZone } from "@/lib/db/published-zone";
import type { Write } from "@/lib/db/write";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { readSettings } from "./read";
import { type Settings, settingsSchema } from "./schema";

export function managesSettings(actor: Actor): boolean {
  return can(actor, "settings:manage") && reaches(actor, null);
}

/** Changes the settings that are given, and leaves the rest. */
export async function updateSettings(app: App, actor: Actor, input: unknown): Promise<Settings> {
  permit(actor, "settings:manage");
  permitReach(actor, null, "Changing settings");
  const changes = parseOrRefuse(settingsSchema.partial(), input);
  return app.db.write(actor, async (write) => {
    const id = changes.boundaryId;
    if (id && !(await isPublishedZone(write.tx, id))) {
      throw badField("boundaryId", "must name a published zone");
    }
    await storeSettings(write, changes);
    return readSettings(write.tx);
  });
}

export async function storeSettings(write: Write, changes: Partial<Settings>): Promise<void> {
  for (const [key, given] of Object.entries(changes)) {
    if (given === undefined) continue;
    const value = JSON.stringify(given);
    await write.tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
  }
  write.touch("settings");
  // Tile addresses can hold a key, so the record names what changed and not its value.
  write.audit("settings", "update", { id: "settings", name: "Settings" }, { changed: Object.keys(changes) });
}
