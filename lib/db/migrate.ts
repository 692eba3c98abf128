import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Refusal } from "@/lib/refusal";
import { FIRST_HASH } from "./ledger";
import type { DatabaseTarget } from "./target";

interface Session {
  /** Opens a transaction that no other process can hold at the same time. */
  lock(): Promise<void>;
  run(script: string): Promise<void>;
  applied(): Promise<string[]>;
  close(): Promise<void>;
}

// The name that Prisma's schema engine leaves out of its comparisons.
const HISTORY = "_prisma_migrations";

/** Applies the engine's pending SQL files in one transaction. Safe when several processes start at once. */
export async function migrate(target: DatabaseTarget, migrationsFolder: string, now: number): Promise<void> {
  const folder = path.join(/* turbopackIgnore: true */ migrationsFolder, target.engine);
  const known = readdirSync(folder).sort();
  const session = await (target.engine === "sqlite" ? sqliteSession(target.file) : postgresSession(target.url));
  try {
    if (pendingOf(known, await session.applied()).length === 0) return;
    await session.lock();
    await session.run(`CREATE TABLE IF NOT EXISTS ${HISTORY} (migration_name TEXT PRIMARY KEY)`);
    for (const name of pendingOf(known, await session.applied())) {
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

async function sqliteSession(file: string): Promise<Session> {
  const { default: Sqlite } = await import("better-sqlite3");
  const db = new Sqlite(file, { timeout: 60_000 });
  db.pragma("journal_mode = WAL");
  db.pragma("synchronous = FULL");
  return {
    lock: async () => void db.exec("BEGIN IMMEDIATE"),
    run: async (script) => void db.exec(script),
    applied: async () =>
      db.prepare("SELECT 1 FROM sqlite_master WHERE name = ?").get(HISTORY)
        ? (db.prepare(`SELECT migration_name FROM ${HISTORY}`).pluck().all() as string[])
        : [],
    close: async () => void db.close(),
  };
}

async function postgresSession(connectionString: string): Promise<Session> {
  const { default: pg } = await import("pg");
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
  await client.connect();
  return {
    lock: async () => void (await client.query("BEGIN; SELECT pg_advisory_xact_lock(hashtext('zonebook migrate'))")),
    run: async (script) => void (await client.query(script)),
    applied: async () => {
      const { rows } = await client.query("SELECT to_regclass($1) AS found", [HISTORY]);
      if (!rows[0].found) return [];
      return (await client.query(`SELECT migration_name FROM ${HISTORY}`)).rows.map((row) => row.migration_name);
    },
    close: () => client.end(),
  };
}
