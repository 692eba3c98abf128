import type { Readable } from "node:stream";
import { DateTime } from "luxon";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { asRefusal } from "@/lib/db/faults";
import { log } from "@/lib/log";
import { readSettings } from "@/lib/settings/read";
import { backUp } from "./back-up";

/** Permits and records a download. Nothing is read until `open` is called. */
export async function downloadBackup(app: App, actor: Actor): Promise<{ fileName: string; open: () => Readable }> {
  permit(actor, "settings:manage");
  permitReach(actor, null, "A backup");
  const { timeZone } = await readSettings(app.db.read);
  const fileName = `zonebook-${DateTime.fromMillis(app.now(), { zone: timeZone }).toFormat("yyyy-MM-dd-HHmm")}.backup`;
  await app.db
    .write(actor, async (write) => write.audit("backup", "download", { id: "backup", name: fileName }))
    .catch((error) => {
      // A full disk is when a backup is most wanted.
      if (asRefusal(error)?.code !== "storage_full") throw error;
      log.warn({ by: actor.id }, "a backup was downloaded, and the disk is too full to record it");
    });
  return { fileName, open: () => backUp(app.config.database, app.now()) };
}
