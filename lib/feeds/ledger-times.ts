import type { App } from "@/lib/app";
import type { LedgerKind } from "@/lib/db/ledger";

/** When the database was made, and the time of each write that put one of these in the ledger. */
export async function ledgerTimes(app: App, kind?: LedgerKind, subjectId?: string): Promise<number[]> {
  const { createdAt } = await app.feeds.watch.current();
  const writes = await app.db.read.ledgerEntry.groupBy({ by: ["at"], where: { kind, subjectId } });
  return [createdAt, ...writes.map((write) => write.at)];
}

export function latestOf(times: number[]): number {
  return times.reduce((latest, time) => Math.max(latest, time), 0);
}
