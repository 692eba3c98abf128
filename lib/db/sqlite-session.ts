import { whenUnlocked } from "./lock";
import { columnsOf, names, type Session, selectAll, type Value } from "./session";

const LONGEST_WAIT = 10 * 60_000;

export async function sqliteSession(file: string): Promise<Session> {
  const { default: Sqlite } = await import("better-sqlite3");
  const db = new Sqlite(file, { timeout: 5000 });
  // SQLite's own waiting does not cover the change to WAL, which two new processes can attempt at once.
  const runWhenFree = (script: string): Promise<void> => whenUnlocked(LONGEST_WAIT, async () => void db.exec(script));
  await runWhenFree("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL").catch((error) => {
    db.close();
    throw error;
  });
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
