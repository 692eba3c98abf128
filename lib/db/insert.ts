import { inTurns } from "./batches";
import type { Prisma, Tables } from "./rows";
import { MOST_VALUES, quote } from "./session";
import type { DatabaseTarget } from "./target";

type Table = keyof Prisma.TypeMap["model"];
type NewRow<Name extends Table> = Exclude<
  Prisma.TypeMap["model"][Name]["operations"]["createMany"]["args"]["data"],
  unknown[]
>;

/** Inserts any number of rows. A column that one gives and another leaves out is null there. */
export type Insert = <Name extends Table>(table: Name, rows: NewRow<Name>[]) => Promise<void>;

/** In plain SQL, because Prisma's `createMany` spends ten times as long on a row as the database does. */
export function inserterInto(tx: Tables, engine: DatabaseTarget["engine"]): Insert {
  const placeholder = (index: number): string => (engine === "sqlite" ? "?" : `$${index + 1}`);
  return async (table, given) => {
    const rows = given as Record<string, unknown>[];
    const named = new Set<string>();
    for (const row of rows) for (const column in row) if (row[column] !== undefined) named.add(column);
    const columns = [...named];
    const tupleAt = (row: number): string =>
      `(${columns.map((_, index) => placeholder(row * columns.length + index))})`;
    await inTurns(
      rows,
      () => columns.length / MOST_VALUES,
      (part) =>
        tx.$executeRawUnsafe(
          `INSERT INTO ${quote(table)} (${columns.map(quote)}) VALUES ${part.map((_, row) => tupleAt(row))}`,
          ...part.flatMap((row) => columns.map((column) => row[column] ?? null)),
        ),
    );
  };
}
