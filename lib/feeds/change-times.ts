import { inBatches } from "@/lib/db/batches";
import type { Prisma } from "@/lib/db/rows";
import { byOrderOfWriting, type WriteDate } from "@/lib/db/write-date";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { Settings } from "@/lib/settings/schema";
import type { Moment } from "./types";

/** When the database was made, and the time of each write that put such an entry in the ledger. */
export async function ledgerTimes({ app, head }: Moment, where: Prisma.LedgerEntryWhereInput = {}): Promise<number[]> {
  const writes = await app.db.read.ledgerEntry.groupBy({
    by: ["at"],
    where: { ...where, sequence: { lte: head.ledgerSequence } },
  });
  return [head.createdAt, ...writes.map(({ at }) => at)];
}

/** When a published zone was moved into or out of a jurisdiction, which changes its feeds and not the ledger. */
export async function moveTimes(moment: Moment, agencyKey: string): Promise<number[]> {
  const { app, head } = moment;
  const catalog = await currentZoneCatalog(app);
  const events = await app.db.read.auditEvent.findMany({
    where: { subjectKind: "geography", action: "assign" },
    select: { clockResets: true, at: true, subjectId: true, detail: true },
  });
  const lastWrite = { clockResets: head.clockResets, at: head.writtenAt };
  const ledgerWrites = head.clockResets > 0 ? await inOrderOfWriting(moment, await ledgerTimes(moment)) : [];
  const resetsAt = new Map(ledgerWrites.map(({ at, clockResets }) => [at, clockResets]));

  const moves = events.filter((event) => {
    const { from, to } = JSON.parse(event.detail);
    // A published zone was last updated by its publication here, even one that was adopted.
    const at = catalog.get(event.subjectId)?.updatedAt;
    if (at === undefined || ![from, to].includes(agencyKey)) return false;
    const publication = { clockResets: resetsAt.get(at) ?? 0, at };
    return byOrderOfWriting(publication, event) <= 0 && byOrderOfWriting(event, lastWrite) <= 0;
  });
  // A zone that leaves takes its times out of the feed, and after a reset they may be the feed's latest.
  // Counting every write before the last move keeps `last_updated` from falling.
  const lastMove = moves.sort(byOrderOfWriting).at(-1);
  const earlier = lastMove ? ledgerWrites.filter((write) => byOrderOfWriting(write, lastMove) < 0) : [];
  return [...earlier, ...moves].map(({ at }) => at);
}

/** Each time that a setting was saved. */
export async function settingTimes({ app, head }: Moment, name: keyof Settings): Promise<number[]> {
  const events = await app.db.read.auditEvent.findMany({
    where: { subjectKind: "settings", subjectId: "settings", detail: { contains: JSON.stringify(name) } },
    select: { clockResets: true, at: true },
  });
  const lastWrite = { clockResets: head.clockResets, at: head.writtenAt };
  return events.filter((event) => byOrderOfWriting(event, lastWrite) <= 0).map(({ at }) => at);
}

export function latestOf(times: number[]): number {
  return times.reduce((latest, time) => Math.max(latest, time), 0);
}

/**
 * The `last_updated` of a list that writes at these times have changed. Providers poll for it to rise, so a write that
 * follows one dated ahead of the clock adds a millisecond to that one's time.
 */
export async function lastUpdatedOf(moment: Moment, writeTimes: number[]): Promise<number> {
  if (moment.head.clockResets === 0) return latestOf(writeTimes);
  const writes = await inOrderOfWriting(moment, writeTimes);
  return writes.reduce((lastUpdated, { at }) => Math.max(lastUpdated + 1, at), 0);
}

async function inOrderOfWriting({ app }: Moment, writeTimes: number[]): Promise<WriteDate[]> {
  const times = [...new Set(writeTimes)];
  const events = await inBatches(times, (batch) =>
    app.db.read.auditEvent.findMany({
      where: { at: { in: batch }, position: 0 },
      select: { clockResets: true, at: true },
    }),
  );
  const resetsAt = new Map(events.map(({ at, clockResets }) => [at, clockResets]));
  return times.map((at) => ({ clockResets: resetsAt.get(at) ?? 0, at })).sort(byOrderOfWriting);
}
