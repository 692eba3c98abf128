import type { LedgerEntryRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { hashJson } from "@/lib/hash";

export type LedgerKind = "geography" | "jurisdiction" | "policy" | "time-zone";

const TOPIC_OF_KIND = {
  geography: "geographies",
  jurisdiction: "jurisdictions",
  policy: "policies",
  // The time zone says what a policy's days and hours mean.
  "time-zone": "policies",
} as const;

interface LedgerChange {
  kind: LedgerKind;
  action: "publish" | "adopt" | "retire" | "create" | "update" | "delete";
  /** Null for a private policy. */
  subjectId: string | null;
  contentHash: string;
}

/** An entry as the public sees it, less its own hash, which is the hash of exactly this. */
export function ledgerFields(entry: Omit<LedgerEntryRow, "hash">): Record<string, string | number> {
  return {
    sequence: entry.sequence,
    timestamp: entry.at,
    kind: entry.kind,
    action: entry.action,
    ...(entry.subjectId === null ? {} : { id: entry.subjectId }),
    content_hash: entry.contentHash,
    previous_hash: entry.previousHash,
  };
}

/** Appends a public change to the ledger as part of a write, and returns its sequence number. */
export function appendLedger(write: Write, change: LedgerChange): number {
  const last = write.ledgerEntries.at(-1) ?? { sequence: write.head.ledgerSequence, hash: write.head.ledgerHash };
  const entry = { ...change, sequence: last.sequence + 1, at: write.now, previousHash: last.hash };
  write.ledgerEntries.push({ ...entry, hash: hashJson(ledgerFields(entry)) });
  write.touch(TOPIC_OF_KIND[change.kind]);
  return entry.sequence;
}
