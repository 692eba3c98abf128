import { pipeline } from "node:stream/promises";
import { Command } from "commander";
import { backUp, describeTally, type Tally } from "@/lib/backup/back-up";
import { saveArchive } from "@/lib/backup/save";
import { loadConfig } from "@/lib/config";
import { nameOf } from "@/lib/db/faults";
import { appliedMigrations } from "@/lib/db/migrate";
import { openSession } from "@/lib/db/open-session";
import { withApp } from "./with-app";

async function backup(file: string): Promise<void> {
  const { database } = loadConfig(process.env);
  // A database that exists is not migrated: a backup is what one takes before an upgrade.
  const session = await openSession(database);
  const applied = await appliedMigrations(session).finally(() => session.close());
  if (applied.length === 0) await withApp(async () => undefined);

  const tally: Tally = {};
  if (file === "-") await pipeline(backUp(database, Date.now(), tally), process.stdout, { end: false });
  else await saveArchive(file, () => backUp(database, Date.now(), tally));
  console.error(`Backed up ${nameOf(database)}: ${describeTally(tally)}.`);
}

export const backupCommand = new Command("backup")
  .description("write everything but the secret to one archive; the server may be running")
  .argument("<file>", "the archive to write, or - for standard output")
  .action(backup);
