import type { Readable } from "node:stream";
import { appliedMigrations } from "@/lib/db/migrate";
import { openSession } from "@/lib/db/open-session";
import { HISTORY, type Session } from "@/lib/db/session";
import type { DatabaseTarget } from "@/lib/db/target";
import { formatCount } from "@/lib/words/units";
import { type Entry, type Header, writeArchive } from "./archive";

/** How many rows each table has. */
export type Tally = Record<string, number>;

/** From the database's own catalogue, so that a new model cannot be left out. */
export async function dataTables(session: Session): Promise<string[]> {
  return (await session.tables()).filter((table) => table !== HISTORY);
}

/** An archive of the database as of one moment, read while writers carry on. `tally` is filled as it goes. */
export function backUp(target: DatabaseTarget, now: number, tally: Tally = {}): Readable {
  async function* contents(): AsyncGenerator<Header | Entry> {
    const session = await openSession(target);
    try {
      await session.snapshot();
      yield { createdAt: now, migrations: await appliedMigrations(session) };
      for (const table of await dataTables(session)) {
        const columns = await session.columns(table);
        yield { table, columns: columns.map(({ name }) => name) };
        tally[table] = 0;
        // When this database was restored is no part of its data, and the next restore sets its own time.
        const restoredAt = table === "Head" ? columns.findIndex(({ name }) => name === "restoredAt") : -1;
        for await (const row of session.scan(table, columns)) {
          if (restoredAt >= 0) row[restoredAt] = 0;
          tally[table] += 1;
          yield row.map((value, index) => (columns[index]?.isBoolean && value !== null ? Boolean(value) : value));
        }
      }
    } finally {
      await session.close();
    }
  }
  return writeArchive(contents());
}

export function describeTally(tally: Tally): string {
  const count = (table: string, one: string, many: string): string => formatCount(tally[table] ?? 0, one, many);
  return [
    count("Geography", "geography", "geographies"),
    count("Policy", "policy", "policies"),
    count("User", "person", "people"),
    count("LedgerEntry", "ledger entry", "ledger entries"),
  ].join(", ");
}
