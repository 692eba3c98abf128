import { chmodSync, existsSync, statSync, writeFileSync } from "node:fs";
import { MINUTE } from "@/lib/clock";
import { whenUnlocked } from "./lock";
import { columnsOf, names, type Session, selectAll, type Value } from "./session";

const LONGEST_WAIT = 10 * MINUTE;

/**
 * Makes a new database readable by its owner alone, whatever the folder allows, and takes an existing one from users
 * outside its group. SQLite gives the files that it adds the database's own mode.
 */
function keepPrivate(file: string): void {
  // An existing database is never opened here, because closing it would release this process's locks on it.
  if (!existsSync(file)) writeFileSync(file, "", { flag: "a", mode: 0o600 });
  for (const name of [file, `${file}-wal`, `${file}-shm`]) {
    const found = statSync(/* turbopackIgnore: true */ name, { throwIfNoEntry: false });
    if (found && found.mode & 0o007 && found.uid === process.getuid?.()) chmodSync(name, found.mode & 0o770);
  }
}

export async function sqliteSession(file: string): Promise<Session> {
  const { default: Sqlite } = await import("better-sqlite3");
  keepPrivate(file);
  const db = new Sqlite(file, { timeout: 5000 });
  // SQLite's own waiting does not cover the change to WAL, which two new processes can attempt at once.
  const runWhenFree = (script: string): Promise<void> => whenUnlocked(LONGEST_WAIT, async () => void db.exec(script));
  await runWhenFree("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY").catch(
    (error) => {
      db.close();
      throw error;
    },
  );
  const query: Session["query"] = async (sql, values = []) => {
    const statement = db.prepare(sql);
    const bound = values.map((value) => (typeof value === "boolean" ? Number(value) : value));
    if (statement.reader) return statement.raw().all(bound) as Value[][];
    statement.run(bound);
    return [];
  };
  return {
    lock: () => runWhenFree("BEGIN IMMEDIATE"),
    snapshot: async () => void db.exec("BEGIN"),
    run: async (script) => void db.exec(script),
    query,
    tables: async () =>
      names(await query("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'")),
    columns: async (table) =>
      columnsOf(
        await query("SELECT name, type = 'BOOLEAN', type = 'TEXT', pk FROM pragma_table_info(?) ORDER BY cid", [table]),
      ),
    scan: (table, columns) => db.prepare(selectAll(table, columns)).raw().iterate() as Iterable<Value[]>,
    close: async () => void db.close(),
  };
}
