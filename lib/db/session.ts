import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/refusal";
import { postgresSettings } from "./clients";
import { isLocked } from "./faults";
import type { DatabaseTarget } from "./target";

/** The table of applied migrations, under the name that Prisma's schema engine leaves out of its comparisons. */
export const HISTORY = "_prisma_migrations";

export type Value = string | number | boolean | null;

export interface Column {
  name: string;
  /** SQLite keeps these as 0 and 1. */
  isBoolean: boolean;
  isKey: boolean;
}

/** One connection in plain SQL, for the work that goes by the tables as they are: migration, backup and restore. */
export interface Session {
  /** Opens a transaction that no other session can hold at the same time. */
  lock(): Promise<void>;
  /** Opens a transaction that reads the database as of one moment, and holds up no writer. */
  snapshot(): Promise<void>;
  run(script: string): Promise<void>;
  /** Parameters are written `?`. Each row is a list of values. */
  query(sql: string, values?: Value[]): Promise<Value[][]>;
  tables(): Promise<string[]>;
  columns(table: string): Promise<Column[]>;
  /** Rolls back whatever was not committed. */
  close(): Promise<void>;
}

const LONGEST_WAIT = 10 * 60_000;

export function openSession(target: DatabaseTarget): Promise<Session> {
  return target.engine === "sqlite" ? sqliteSession(target.file) : postgresSession(target.url);
}

const names = (rows: Value[][]): string[] => rows.map(([name]) => String(name)).sort();
const columnsOf = (rows: Value[][]): Column[] =>
  rows.map(([name, isBoolean, isKey]) => ({
    name: String(name),
    isBoolean: Boolean(isBoolean),
    isKey: Boolean(isKey),
  }));

async function sqliteSession(file: string): Promise<Session> {
  const { default: Sqlite } = await import("better-sqlite3");
  const db = new Sqlite(file, { timeout: 5000 });
  // SQLite's own waiting does not cover the change to WAL, which two new processes can attempt at once.
  const runWhenFree = async (script: string): Promise<void> => {
    const deadline = performance.now() + LONGEST_WAIT;
    for (;;) {
      try {
        return void db.exec(script);
      } catch (error) {
        if (!isLocked(error) || performance.now() > deadline) throw error;
        await sleep(10 + Math.random() * 40);
      }
    }
  };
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
      columnsOf(await query("SELECT name, type = 'BOOLEAN', pk FROM pragma_table_info(?) ORDER BY cid", [table])),
    close: async () => void db.close(),
  };
}

async function postgresSession(connectionString: string): Promise<Session> {
  const { default: pg } = await import("pg");
  const client = new pg.Client(postgresSettings(connectionString));
  // A lost connection also fails the next query, which is where it is handled.
  client.on("error", () => undefined);
  await client.connect();
  const run: Session["run"] = async (script) => void (await client.query(script));
  const query: Session["query"] = async (sql, values = []) => {
    let count = 0;
    return (await client.query({ text: sql.replaceAll("?", () => `$${++count}`), values, rowMode: "array" })).rows;
  };
  const [encoding = ""] = names(await query("SHOW server_encoding"));
  if (!["UTF8", "SQL_ASCII"].includes(encoding)) {
    await client.end();
    throw new Refusal("unavailable", `The PostgreSQL database is in ${encoding}. Create it with ENCODING 'UTF8'.`);
  }
  return {
    lock: () => run("BEGIN; SELECT pg_advisory_xact_lock(hashtext('zonebook migrate'))"),
    snapshot: () => run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"),
    run,
    query,
    tables: async () => names(await query("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")),
    columns: async (table) =>
      columnsOf(
        await query(
          `SELECT attname, atttypid = 'boolean'::regtype, attnum = ANY (indkey)
           FROM pg_attribute LEFT JOIN pg_index ON indrelid = attrelid AND indisprimary
           WHERE attrelid = quote_ident(?)::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
          [table],
        ),
      ),
    close: () => client.end(),
  };
}
