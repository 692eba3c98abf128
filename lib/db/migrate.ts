import { closeSync, fsyncSync, openSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { Refusal } from "@/lib/refusal";
import { FIRST_HASH } from "./ledger";
import { HISTORY, openSession, type Session } from "./session";
import type { DatabaseTarget } from "./target";

/** Applies the engine's pending SQL files in one transaction. Safe when several processes start at once. */
export async function migrate(target: DatabaseTarget, migrationsFolder: string, now: number): Promise<void> {
  const folder = path.join(/* turbopackIgnore: true */ migrationsFolder, target.engine);
  const known = readdirSync(folder).sort();
  const session = await openSession(target);
  try {
    if (pendingOf(known, await appliedMigrations(session)).length === 0) return;
    await session.lock();
    await session.run(`CREATE TABLE IF NOT EXISTS ${HISTORY} (migration_name TEXT PRIMARY KEY)`);
    const applied = await appliedMigrations(session);
    const pending = pendingOf(known, applied);
    if (target.engine === "sqlite" && applied.length > 0 && pending[0]) await keepCopy(target.file, pending[0]);
    for (const name of pending) {
      await session.run(readFileSync(path.join(/* turbopackIgnore: true */ folder, name), "utf8"));
      await session.run(`INSERT INTO ${HISTORY} VALUES ('${name}')`);
    }
    await session.run(`INSERT INTO "Head" ("id", "createdAt", "writes", "writtenAt", "ledgerSequence", "ledgerHash",
        "geographiesAt", "jurisdictionsAt", "policiesAt", "settingsAt")
      VALUES (1, ${now}, 0, ${now}, 0, '${FIRST_HASH}', ${now}, ${now}, ${now}, ${now}) ON CONFLICT DO NOTHING`);
    await session.run("COMMIT");
  } finally {
    await session.close();
  }
}

function pendingOf(known: string[], applied: string[]): string[] {
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new Refusal(
      "conflict",
      `This database was made by a newer Zonebook (it has migration ${unknown}). Install that version or a later one.`,
    );
  }
  return known.filter((name) => !applied.includes(name));
}

export async function appliedMigrations(session: Session): Promise<string[]> {
  if (!(await session.tables()).includes(HISTORY)) return [];
  const rows = await session.query(`SELECT migration_name FROM ${HISTORY}`);
  return rows.map(([name]) => String(name)).sort();
}

/** The way back to the version before. Made under the lock, so that it lacks no write. */
async function keepCopy(file: string, migration: string): Promise<void> {
  const copy = `${file}.before-${path.parse(migration).name}`;
  const partial = `${copy}.partial`;
  // A connection of its own, because VACUUM cannot run in a transaction.
  const source = await openSession({ engine: "sqlite", file });
  try {
    rmSync(partial, { force: true });
    const descriptor = openSync(partial, "wx", 0o600);
    try {
      await source.query("VACUUM INTO ?", [partial]);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, copy);
  } catch (error) {
    rmSync(partial, { force: true });
    const cause = (error as Error).message;
    throw new Refusal("unavailable", `The database was not upgraded, because ${copy} could not be written: ${cause}`);
  } finally {
    await source.close();
  }
}
