import { setImmediate as yieldTurn } from "node:timers/promises";

/** Prisma allows 999 parameters in one SQLite statement. */
const BATCH_SIZE = 500;

/** Runs a query over a long list of ids or rows a part at a time, and joins the results. */
export async function inBatches<Item, Row>(items: Item[], query: (batch: Item[]) => Promise<Row[]>): Promise<Row[]> {
  const rows: Row[] = [];
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    if (start > 0) await yieldTurn();
    for (const row of await query(items.slice(start, start + BATCH_SIZE))) rows.push(row);
  }
  return rows;
}

/**
 * Works through a long list a part at a time. Prisma and SQLite's driver hold the thread, and other requests are waiting.
 * `weightOf` gives the share of one turn that an item takes.
 */
export async function inTurns<Item>(
  items: Item[],
  weightOf: (item: Item) => number,
  work: (part: Item[]) => Promise<unknown>,
): Promise<void> {
  let start = 0;
  let weight = 0;
  for (const [index, item] of items.entries()) {
    weight += weightOf(item);
    if (weight < 1 && index < items.length - 1) continue;
    if (start > 0) await yieldTurn();
    await work(items.slice(start, index + 1));
    start = index + 1;
    weight = 0;
  }
}

const ROWS_PER_TURN = 200;

/** The same for small rows. */
export function insertInTurns<Row>(rows: Row[], insert: (part: Row[]) => Promise<unknown>): Promise<void> {
  return inTurns(rows, () => 1 / ROWS_PER_TURN, insert);
}
