import { createHash } from "node:crypto";
import canonicalize from "canonicalize";
import type { LedgerEntryRow } from "./rows";

/** What the first entry has as the hash of the entry before it. */
export const FIRST_HASH = "0".repeat(64);

export type LedgerKind = "geography" | "jurisdiction" | "policy";

export interface LedgerChange {
  kind: LedgerKind;
  action: "publish" | "adopt" | "retire" | "create" | "update" | "delete";
  /** Null for a private policy. */
  subjectId: string | null;
  contentHash: string;
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** RFC 8785 canonical JSON. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value) ?? "null";
}

export function hashJson(value: unknown): string {
  return sha256(canonicalJson(value));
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
