import { setImmediate as yieldTurn } from "node:timers/promises";

/** Prisma allows 999 parameters in one SQLite statement. */
const BATCH_SIZE = 500;

/** Runs a query over a long list of ids or rows a part at a time, and joins the results. */
export async function inBatches<Item, Row>(items: Item[], query: (batch: Item[]) => Promise<Row[]>): Promise<Row[]> {
  const rows: Row[] = [];
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    for (const row of await query(items.slice(start, start + BATCH_SIZE))) rows.push(row);
  }
  return rows;
}

const ROWS_PER_TURN = 200;

/** Inserts many rows a part at a time. Prisma and SQLite's driver hold the thread, and feeds are waiting for it. */
export async function insertInTurns<Row>(rows: Row[], insert: (part: Row[]) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_PER_TURN) {
    if (start > 0) await yieldTurn();
    await insert(rows.slice(start, start + ROWS_PER_TURN));
  }
}
