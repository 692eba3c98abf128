import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/refusal";
import { postgresSettings } from "./clients";
import { cannotOpen, isLocked } from "./faults";
import type { DatabaseTarget } from "./target";

/** The table of applied migrations, under the name that Prisma's schema engine leaves out of its comparisons. */
export const HISTORY = "_prisma_migrations";

export type Value = string | number | boolean | null;

interface Column {
  name: string;
  /** SQLite keeps these as 0 and 1. */
  isBoolean: boolean;
  isText: boolean;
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
  /** Every row in the order of its key, without holding more than a few. Call it inside `snapshot`. */
  scan(table: string, columns: Column[]): Iterable<Value[]> | AsyncIterable<Value[]>;
  /** Rolls back whatever was not committed. */
  close(): Promise<void>;
}

/** About how much to move in one statement. */
export const BATCH_BYTES = 4 * 2 ** 20;
const LONGEST_WAIT = 10 * 60_000;

export function openSession(target: DatabaseTarget): Promise<Session> {
  const opening = target.engine === "sqlite" ? sqliteSession(target.file) : postgresSession(target.url);
  return opening.catch((error) => Promise.reject(cannotOpen(target, error)));
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

const listOf = (columns: Column[]): string => columns.map(({ name }) => quote(name)).join(", ");
const selectAll = (table: string, columns: Column[], what = listOf(columns)): string =>
  `SELECT ${what} FROM ${quote(table)} ORDER BY ${listOf(columns.filter(({ isKey }) => isKey))}`;

const names = (rows: Value[][]): string[] => rows.map(([name]) => String(name)).sort();
const columnsOf = (rows: Value[][]): Column[] =>
  rows.map(([name, isBoolean, isText, isKey]) => ({
    name: String(name),
    isBoolean: Boolean(isBoolean),
    isText: Boolean(isText),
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
      columnsOf(
        await query("SELECT name, type = 'BOOLEAN', type = 'TEXT', pk FROM pragma_table_info(?) ORDER BY cid", [table]),
      ),
    scan: (table, columns) => db.prepare(selectAll(table, columns)).raw().iterate() as Iterable<Value[]>,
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
          `SELECT attname, atttypid = 'boolean'::regtype, atttypid = 'text'::regtype, attnum = ANY (indkey)
           FROM pg_attribute LEFT JOIN pg_index ON indrelid = attrelid AND indisprimary
           WHERE attrelid = quote_ident(?)::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
          [table],
        ),
      ),
    scan: (table, columns) => scanPostgres(query, table, columns),
    close: () => client.end(),
  };
}

/** One zone can be tens of megabytes, so a second cursor runs ahead to say how many rows make a modest fetch. */
async function* scanPostgres(query: Session["query"], table: string, columns: Column[]): AsyncGenerator<Value[]> {
  const lengths = columns.filter(({ isText }) => isText).map(({ name }) => `coalesce(octet_length(${quote(name)}), 0)`);
  await query(`DECLARE sizes CURSOR FOR ${selectAll(table, columns, [0, ...lengths].join(" + "))}`);
  await query(`DECLARE contents CURSOR FOR ${selectAll(table, columns)}`);
  for (
    let sizes = await query("FETCH 1000 FROM sizes");
    sizes.length > 0;
    sizes = await query("FETCH 1000 FROM sizes")
  ) {
    let [count, bytes] = [0, 0];
    for (const [index, [size]] of sizes.entries()) {
      count += 1;
      bytes += Number(size);
      if (bytes < BATCH_BYTES && index < sizes.length - 1) continue;
      yield* await query(`FETCH ${count} FROM contents`);
      [count, bytes] = [0, 0];
    }
  }
  await query("CLOSE ALL");
}
