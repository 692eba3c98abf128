import type { Readable } from "node:stream";
import { DateTime } from "luxon";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { asRefusal } from "@/lib/db/faults";
import { log } from "@/lib/log";
import { Refusal } from "@/lib/refusal";
import { readTimeZones } from "@/lib/settings/time-zones";
import { managesSettings } from "@/lib/settings/update";
import { timeZoneAt } from "@/lib/words/time-zones";
import { backUp } from "./back-up";

/** Permits and records a download. Nothing is read until `open` is called. */
export async function downloadBackup(app: App, actor: Actor): Promise<{ fileName: string; open: () => Readable }> {
  if (!managesSettings(actor)) throw new Refusal("forbidden", "Only an admin of the whole agency can do this.");
  const timeZone = timeZoneAt(await readTimeZones(app.db.read), app.now());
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
