import { setImmediate as yieldTurn } from "node:timers/promises";
import type { HeadRow, Tables } from "./rows";

/** Some of the ledger's sequence numbers, as a query takes them. */
export interface SequenceRange {
  gt: number;
  lte?: number;
}

/** Adds the records of a range to a value. It must not alter the value that it is given. */
type Extend<Value> = (value: Value | undefined, range: SequenceRange) => Promise<Value>;

interface Kept {
  value: unknown;
  sequence: number;
  hash: string;
}

/** Keeps what was made from published records, which never change, so that only those published since are loaded. */
export class PublishedMemory {
  private readonly kept = new Map<string, Kept>();

  /** The value for all that `tables` can see, which in a write includes what it has published so far. */
  async recall<Value>(tables: Tables, key: string, extend: Extend<Value>): Promise<Value> {
    const last = this.kept.get(key);
    // A write moves the head's sequence only as it ends, so even inside one this is what has been committed.
    const head = await tables.head.findUniqueOrThrow({ where: { id: 1 } });
    const known = last && (await isStartOfLedger(tables, last, head)) ? last : undefined;
    const sequence = head.ledgerSequence;
    let value = known?.value as Value | undefined;
    if (value === undefined || known?.sequence !== sequence) {
      value = await extend(value, { gt: known?.sequence ?? 0, lte: sequence });
      this.kept.set(key, { value, sequence, hash: head.ledgerHash });
    }
    // What lies beyond the head may yet be rolled back, so it is never kept.
    return extend(value, { gt: sequence });
  }
}

/** False once the database has been put back to an earlier state, or exchanged. A hash covers all entries before it. */
async function isStartOfLedger(tables: Tables, { sequence, hash }: Kept, head: HeadRow): Promise<boolean> {
  if (sequence === head.ledgerSequence) return hash === head.ledgerHash;
  const entry = await tables.ledgerEntry.findUnique({ where: { sequence }, select: { hash: true } });
  return entry?.hash === hash;
}

interface PageQuery {
  where: { ledgerSequence: SequenceRange };
  orderBy: { ledgerSequence: "asc" };
  take: number;
}

/** The published rows of a range, a page at a time, because SQLite's driver holds the thread for as long as a query takes. */
export async function* publishedPages<Row extends { ledgerSequence: number | null }>(
  range: SequenceRange,
  take: number,
  find: (query: PageQuery) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let { gt } = range; ; await yieldTurn()) {
    const page = await find({ where: { ledgerSequence: { ...range, gt } }, orderBy: { ledgerSequence: "asc" }, take });
    yield page;
    if (page.length < take) return;
    gt = page.at(-1)?.ledgerSequence ?? gt;
  }
}
