/** The table of applied migrations, under the name that Prisma's schema engine leaves out of its comparisons. */
export const HISTORY = "_prisma_migrations";

export type Value = string | number | boolean | null;

export interface Column {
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

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

const listOf = (columns: Column[]): string => columns.map(({ name }) => quote(name)).join(", ");
export const selectAll = (table: string, columns: Column[], what = listOf(columns)): string =>
  `SELECT ${what} FROM ${quote(table)} ORDER BY ${listOf(columns.filter(({ isKey }) => isKey))}`;

export const names = (rows: Value[][]): string[] => rows.map(([name]) => String(name)).sort();
export const columnsOf = (rows: Value[][]): Column[] =>
  rows.map(([name, isBoolean, isText, isKey]) => ({
    name: String(name),
    isBoolean: Boolean(isBoolean),
    isText: Boolean(isText),
    isKey: Boolean(isKey),
  }));

/** Well within what either engine allows in one statement. */
export const MOST_VALUES = 5000;

/** For migrations that fill a table. The rows have the columns of the first. */
export async function insertRows(
  session: Session,
  table: string,
  rows: Record<string, Value | undefined>[],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const placeholders = `(${columns.map(() => "?").join(", ")})`;
  const rowsAtOnce = Math.floor(MOST_VALUES / columns.length);
  for (let start = 0; start < rows.length; start += rowsAtOnce) {
    const batch = rows.slice(start, start + rowsAtOnce);
    await session.query(
      `INSERT INTO ${quote(table)} (${columns.map(quote).join(", ")}) VALUES ${batch.map(() => placeholders).join(", ")}`,
      batch.flatMap((row) => columns.map((column) => row[column] ?? null)),
    );
  }
}
