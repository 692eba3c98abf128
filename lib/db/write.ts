import { type Insert, inserterInto } from "./insert";
import { addToOutbox } from "./outbox";
import type { PublishedMemory } from "./published-memory";
import type { AuditEventRow, HeadRow, LedgerEntryRow, Tables } from "./rows";
import type { DatabaseTarget } from "./target";
import { nextWriteDate } from "./write-date";

/** What a cached public response can depend on. */
export type Topic = "geographies" | "jurisdictions" | "policies" | "settings";

export interface Author {
  kind: string;
  id: string;
  name: string;
}

export const SERVER: Author = { kind: "system", id: "server", name: "Server" };

export interface AuditSubject {
  id: string;
  name: string;
  jurisdictionKey?: string | null;
}

export interface Write {
  tx: Tables;
  /** For many rows. */
  insert: Insert;
  memory: PublishedMemory;
  /** The head row as this write found it. */
  head: HeadRow;
  /** The date of this write, which no other recorded write shares. For order, use the ledger's sequence. */
  now: number;
  /** Records who did what: `audit("geography", "publish", row)`. */
  audit(subjectKind: string, action: string, subject: AuditSubject, detail?: Record<string, unknown>): void;
  /** The ledger entries that this write adds, which are stored as it ends. Add one with `appendLedger`. */
  ledgerEntries: LedgerEntryRow[];
  /** Drops cached responses on a topic, on every instance. Appending to the ledger does this itself. */
  touch(topic: Topic): void;
}

/** The body of every transaction. Updating the head row comes first: it puts writers in line across processes. */
export async function performWrite<Result>(
  tx: Tables,
  author: Author,
  clock: () => number,
  work: (write: Write) => Promise<Result>,
  { memory, hasMail, engine }: { memory: PublishedMemory; hasMail: boolean; engine: DatabaseTarget["engine"] },
): Promise<Result> {
  const head = await tx.head.update({ where: { id: 1 }, data: { writes: { increment: 1 } } });
  const { at: now, clockResets } = await nextWriteDate(tx, head, clock());
  const events: AuditEventRow[] = [];
  const entries: LedgerEntryRow[] = [];
  const touched: Partial<Record<`${Topic}At`, number>> = {};

  const auditAs =
    (actor: Author): Write["audit"] =>
    (subjectKind, action, subject, detail = {}) => {
      events.push({
        clockResets,
        at: now,
        position: events.length,
        actorKind: actor.kind,
        actorId: actor.id,
        actorName: actor.name,
        action,
        subjectKind,
        subjectId: subject.id,
        subjectName: subject.name,
        jurisdictionKey: subject.jurisdictionKey ?? null,
        detail: JSON.stringify(detail),
      });
    };
  const touch = (topic: Topic): void => {
    touched[`${topic}At`] = Math.max(now, head[`${topic}At`] + 1);
  };

  if (clockResets > head.clockResets) {
    // This comes before the work, because a trigger refuses a retirement that is earlier than `writtenAt`.
    await tx.head.update({ where: { id: 1 }, data: { writtenAt: now, clockResets } });
    auditAs(SERVER)("clock", "go-back", { id: "clock", name: "Clock" }, { lastWriteAt: head.writtenAt });
  }

  const insert = inserterInto(tx, engine);
  const result = await work({ tx, insert, memory, head, now, audit: auditAs(author), ledgerEntries: entries, touch });

  await insert("AuditEvent", events);
  await insert("LedgerEntry", entries);
  await addToOutbox(tx, { at: now, publishes: entries.length > 0, events }, hasMail);
  const last = entries.at(-1);
  const ledgerHead = last && { ledgerSequence: last.sequence, ledgerHash: last.hash };
  await tx.head.update({ where: { id: 1 }, data: { writtenAt: now, ...ledgerHead, ...touched } });
  return result;
}
