import { closeSync, fsyncSync, openSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { FIRST_HASH } from "@/lib/hash";
import { Refusal } from "@/lib/refusal";
import { guessPermits } from "./guess-permits";
import { guessProposals } from "./guess-proposals";
import { guessSourceRules } from "./guess-source-rules";
import { guessSources } from "./guess-sources";
import { openSession, withSession } from "./open-session";
import { HISTORY, type Session } from "./session";
import type { DatabaseTarget } from "./target";

/** These migrations' tables are filled from the old rows, which takes more than SQL. */
const FILLERS: Record<string, (session: Session, now: number) => Promise<void>> = {
  "0010_proposals.sql": guessProposals,
  "0014_sources.sql": guessSources,
  "0015_permits.sql": guessPermits,
  "0018_watches.sql": guessSourceRules,
};

export interface Migration {
  /** The same for both engines, which is what lets an archive move between them. */
  name: string;
  sql: string;
}

export function readMigrations(migrationsFolder: string, { engine }: DatabaseTarget): Migration[] {
  const folder = path.join(/* turbopackIgnore: true */ migrationsFolder, engine);
  return readdirSync(folder)
    .sort()
    .map((name) => ({ name, sql: readFileSync(path.join(/* turbopackIgnore: true */ folder, name), "utf8") }));
}

/** Applies the engine's pending SQL files in one transaction. Safe when several processes start at once. */
export async function migrate(target: DatabaseTarget, migrationsFolder: string, now: number): Promise<void> {
  const known = readMigrations(migrationsFolder, target);
  await withSession(target, async (session) => {
    if (pendingOf(known, await appliedMigrations(session)).length === 0) return;
    await session.lock();
    const applied = await appliedMigrations(session);
    const pending = pendingOf(known, applied);
    if (target.engine === "sqlite" && applied.length > 0 && pending[0]) await keepCopy(target.file, pending[0].name);
    await applyMigrations(session, pending, now);
    await session.run("COMMIT");
  });
}

/** Call it under the session's lock. */
export async function applyMigrations(session: Session, migrations: Migration[], now: number): Promise<void> {
  await session.run(`CREATE TABLE IF NOT EXISTS ${HISTORY} (migration_name TEXT PRIMARY KEY)`);
  for (const { name, sql } of migrations) {
    await session.run(sql);
    await FILLERS[name]?.(session, now);
    await session.query(`INSERT INTO ${HISTORY} VALUES (?)`, [name]);
  }
  await session.run(`INSERT INTO "Head" ("id", "createdAt", "writes", "writtenAt", "ledgerSequence", "ledgerHash",
      "geographiesAt", "jurisdictionsAt", "policiesAt", "settingsAt")
    VALUES (1, ${now}, 0, ${now}, 0, '${FIRST_HASH}', ${now}, ${now}, ${now}, ${now}) ON CONFLICT DO NOTHING`);
}

/** What `subject` has yet to be given. Refuses one that has been given more than this program knows. */
export function pendingOf(known: Migration[], applied: string[], subject = "database"): Migration[] {
  const foreign = applied.find((name) => !/^\d{4}_\w+\.sql$/.test(name));
  if (foreign) {
    throw new Refusal(
      "conflict",
      `This ${subject} belongs to another program (it has migration ${foreign}). Give Zonebook a database or a schema of its own.`,
    );
  }
  const unknown = applied.find((name) => !known.some((migration) => migration.name === name));
  if (unknown) {
    throw new Refusal(
      "conflict",
      `This ${subject} was made by a newer Zonebook (it has migration ${unknown}). Install that version or a later one.`,
    );
  }
  return known.filter(({ name }) => !applied.includes(name));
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
