import type { Readable } from "node:stream";
import type { Config } from "@/lib/config";
import { asRefusal, nameOf } from "@/lib/db/faults";
import { appliedMigrations, applyMigrations, pendingOf, readMigrations } from "@/lib/db/migrate";
import { openSession } from "@/lib/db/open-session";
import { quote, type Session } from "@/lib/db/session";
import { secretCheckOf } from "@/lib/hash";
import { NOT_SENT } from "@/lib/notices/queue";
import { Refusal } from "@/lib/refusal";
import { readArchive } from "./archive";
import { dataTables, type Tally } from "./back-up";
import { loadTables } from "./load-tables";

export interface Restored {
  createdAt: number;
  tally: Tally;
  /** The archive's API tokens were signed with a secret that is not the one here. */
  secretDiffers: boolean;
}

/** What a server that was started and never set up leaves behind. A restore replaces it. */
const DISPOSABLE = ["OneTimeLink", "SignInFailure"];

/**
 * Fills an empty database from an archive, in one transaction. The tables are made as they were when the archive was
 * taken, and migrated once they are filled, so an old archive gets every change that its database would have had.
 */
export async function restore(
  { database: target, secret }: Pick<Config, "database" | "secret">,
  migrationsFolder: string,
  source: Readable,
  now: number,
): Promise<Restored> {
  const { header, entries } = await readArchive(source);
  const known = readMigrations(migrationsFolder, target);
  const later = pendingOf(known, header.migrations, "archive");
  const session = await openSession(target);
  try {
    await session.lock();
    const applied = await appliedMigrations(session);
    const earlier = pendingOf(known, applied).filter((migration) => !later.includes(migration));
    await applyMigrations(session, earlier, now);
    await session.run(`UPDATE "Head" SET "writes" = "writes" + 1`);
    if (await holdsData(session)) {
      throw new Refusal("conflict", `There is already data in ${nameOf(target)}. Restore into an empty database.`);
    }
    if (later.some(({ name }) => applied.includes(name))) {
      throw new Refusal(
        "conflict",
        "The archive is from an earlier Zonebook than the one that prepared this database. " +
          "Restore it into a new data folder or database, before running any other command there.",
      );
    }
    for (const table of DISPOSABLE) await session.run(`DELETE FROM ${quote(table)}`);

    const tally = await loadTables(session, entries);
    await applyMigrations(session, later, now);
    // What was on its way when the backup was taken has most likely arrived since.
    await session.run(`UPDATE "Outbox" SET "restored" = TRUE`);
    await session.query(
      `UPDATE "Delivery" SET "state" = 'failed', "fault" = NULL, "problem" = ? WHERE "state" = 'pending'`,
      [NOT_SENT.problem],
    );
    const archivedCheck = (await session.query(`SELECT "secretCheck" FROM "Head"`))[0]?.[0];
    await session.query(`UPDATE "Head" SET "secretCheck" = NULL, "restoredAt" = ?`, [now]);
    await session.run("COMMIT");
    return { createdAt: header.createdAt, tally, secretDiffers: archivedCheck !== secretCheckOf(secret) };
  } catch (error) {
    throw asRefusal(error) ?? new Refusal("bad_param", `Nothing was restored: ${(error as Error).message}`);
  } finally {
    await session.close();
  }
}

async function holdsData(session: Session): Promise<boolean> {
  for (const table of await dataTables(session)) {
    if (table === "Head" || DISPOSABLE.includes(table)) continue;
    const filter = table === "AuditEvent" ? `WHERE "action" NOT IN ('issue-set-up-link', 'go-back')` : "";
    if ((await session.query(`SELECT 1 FROM ${quote(table)} ${filter} LIMIT 1`)).length > 0) return true;
  }
  return false;
}
