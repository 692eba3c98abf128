import { createReadStream } from "node:fs";
import { onTestFinished } from "vitest";
import { openApp } from "@/lib/app";
import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { packagePath } from "@/lib/package-root";
import { emptyEnvironment } from "./database";

/** After the day on which the backups of `fixtures/imported` were written. */
export const RESTORED_AT = Date.UTC(2027, 1, 1);

/** An app on a restored backup, with a clock that stands still. */
export async function restoredApp(backup) {
  const { env, remove } = await emptyEnvironment();
  const config = loadConfig(env);
  await restore(config, packagePath("prisma/migrations"), createReadStream(backup), RESTORED_AT);
  const app = await openApp(config, () => RESTORED_AT);
  onTestFinished(() => app.db.close().then(remove));
  return app;
}
