import { isAheadOfClock } from "@/lib/clock";
import type { HeadRow, Tables } from "./rows";

/** A write's place among the others. Between two resets of the clock, each is dated later than the one before it. */
export interface WriteDate {
  clockResets: number;
  at: number;
}

export function byOrderOfWriting(one: WriteDate, other: WriteDate): number {
  return one.clockResets - other.clockResets || one.at - other.at;
}

/** Dates a write by the clock. It follows on from the last write unless that one is far ahead of the clock. */
export async function nextWriteDate(tx: Tables, head: HeadRow, clock: number): Promise<WriteDate> {
  const isReset = isAheadOfClock(head.writtenAt, clock);
  const clockResets = head.clockResets + (isReset ? 1 : 0);
  let at = isReset ? clock : Math.max(clock, head.writtenAt + 1);
  // After a reset the clock passes times that earlier writes already have, and a write is known by its time.
  while (clockResets > 0 && (await isTaken(tx, at))) at += 1;
  return { clockResets, at };
}

async function isTaken(tx: Tables, at: number): Promise<boolean> {
  const query = { where: { at }, select: { at: true } };
  return Boolean((await tx.auditEvent.findFirst(query)) ?? (await tx.ledgerEntry.findFirst(query)));
}
