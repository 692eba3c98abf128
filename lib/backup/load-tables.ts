import { BATCH_BYTES, MOST_VALUES, quote, type Session, type Value } from "@/lib/db/session";
import { damaged, type Entry } from "./archive";
import { dataTables, type Tally } from "./back-up";

/** Inserts an archive's rows. It must have each of the database's tables once, with the same columns. */
export async function loadTables(session: Session, entries: AsyncIterable<Entry>): Promise<Tally> {
  const awaited = new Set(await dataTables(session));
  const tally: Tally = {};
  let current: { table: string; columns: string[] } | undefined;
  let rows: Value[][] = [];
  let bytes = 0;
  const flush = async (): Promise<void> => {
    if (current && rows.length > 0) await session.query(insertion(current, rows.length), rows.flat());
    rows = [];
    bytes = 0;
  };

  for await (const entry of entries) {
    if (Array.isArray(entry)) {
      if (entry.length !== current?.columns.length) throw damaged("a row does not fit its table");
      rows.push(entry);
      tally[current.table] = (tally[current.table] ?? 0) + 1;
      for (const value of entry) if (typeof value === "string") bytes += value.length;
      if (bytes >= BATCH_BYTES || rows.length * entry.length >= MOST_VALUES) await flush();
      continue;
    }
    await flush();
    if (!awaited.delete(entry.table)) throw damaged(`it has a table ${JSON.stringify(entry.table)} out of place`);
    const columns = (await session.columns(entry.table)).map(({ name }) => name);
    if (String(columns.sort()) !== String(entry.columns.toSorted())) throw damaged(`${entry.table} has other columns`);
    current = entry;
  }
  await flush();
  if (awaited.size > 0) throw damaged(`it lacks ${[...awaited].join(", ")}`);
  if (tally.Head !== 1) throw damaged("it lacks the head row");
  return tally;
}

function insertion({ table, columns }: { table: string; columns: string[] }, rowCount: number): string {
  const names = columns.map(quote);
  const row = `(${names.map(() => "?").join(", ")})`;
  const insert = `INSERT INTO ${quote(table)} (${names.join(", ")}) VALUES ${Array(rowCount).fill(row).join(", ")}`;
  if (table !== "Head") return insert;
  // Changed in place, because another process may be waiting in line on this row.
  return `${insert} ON CONFLICT ("id") DO UPDATE SET ${names.map((name) => `${name} = excluded.${name}`).join(", ")}`;
}
