import { pipeline } from "node:stream/promises";
import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { backUp, describeTally, type Tally } from "@/lib/backup/back-up";
import { saveArchive } from "@/lib/backup/save";
import { loadConfig } from "@/lib/config";
import { nameOf } from "@/lib/db/faults";
import { appliedMigrations, readMigrations } from "@/lib/db/migrate";
import { withSession } from "@/lib/db/open-session";
import { packagePath } from "@/lib/package-root";
import { withApp } from "./with-app";

async function backup(file: string): Promise<void> {
  const { database } = loadConfig(process.env);
  // A database that exists is not migrated: a backup is what one takes before an upgrade.
  const applied = await withSession(database, appliedMigrations);
  if (applied.length === 0) await withApp(async () => undefined);

  const tally: Tally = {};
  if (file === "-") await pipeline(backUp(database, Date.now(), tally), process.stdout, { end: false });
  else await saveArchive(file, () => backUp(database, Date.now(), tally));
  console.error(`Backed up ${nameOf(database)}: ${describeTally(tally)}.`);
  // The time is noted only in a database that is up to date, and the backup stands even where it cannot be.
  const known = readMigrations(packagePath("prisma/migrations"), database).map(({ name }) => name);
  if (applied.join() !== known.join()) return;
  await withApp((app) =>
    app.db.write(COMMAND_LINE, async (write) => write.audit("backup", "create", { id: "backup", name: "Backup" })),
  ).catch((error) => console.error(`The time of this backup was not noted: ${(error as Error).message}`));
}

export const backupCommand = new Command("backup")
  .description("write everything but the secret to one archive; the server may be running")
  .argument("<file>", "the archive to write, or - for standard output")
  .action(backup);
