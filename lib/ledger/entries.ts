import { setImmediate as yieldTurn } from "node:timers/promises";
import type { LedgerEntryRow, Tables } from "@/lib/db/rows";

const PAGE_SIZE = 200;

/** The entries after one sequence number up to another, a page at a time. */
export async function* ledgerPages(tables: Tables, after: number, last: number): AsyncGenerator<LedgerEntryRow[]> {
  for (let from = after; from < last; from += PAGE_SIZE) {
    yield await tables.ledgerEntry.findMany({
      where: { sequence: { gt: from, lte: Math.min(from + PAGE_SIZE, last) } },
      orderBy: { sequence: "asc" },
    });
    await yieldTurn();
  }
}
