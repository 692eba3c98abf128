import type { Prisma } from "@/lib/db/rows";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import type { Moment } from "./types";

/** When the database was made, and the time of each write that put such an entry in the ledger. */
export async function ledgerTimes({ app, head }: Moment, where: Prisma.LedgerEntryWhereInput = {}): Promise<number[]> {
  const writes = await app.db.read.ledgerEntry.groupBy({ by: ["at"], where });
  return [head.createdAt, ...writes.map(({ at }) => at).filter((at) => at <= head.writtenAt)];
}

/** When a published zone was moved into or out of a jurisdiction, which changes its feeds and not the ledger. */
export async function moveTimes({ app, head }: Moment, agencyKey: string): Promise<number[]> {
  const catalog = await currentCatalog(app);
  const moves = await app.db.read.auditEvent.findMany({
    where: { subjectKind: "geography", action: "assign", at: { lte: head.writtenAt } },
    select: { at: true, subjectId: true, detail: true },
  });
  return moves.flatMap(({ at, subjectId, detail }) => {
    const { from, to } = JSON.parse(detail);
    // A published zone was last updated by its publication here, even one that was adopted.
    const wasPublished = (catalog.get(subjectId)?.updatedAt ?? Infinity) <= at;
    return wasPublished && [from, to].includes(agencyKey) ? at : [];
  });
}

export function latestOf(times: number[]): number {
  return times.reduce((latest, time) => Math.max(latest, time), 0);
}
