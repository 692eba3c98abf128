import { createHash, createHmac } from "node:crypto";
import canonicalize from "canonicalize";

export function sha256(text: string | Uint8Array): string {
  return createHash("sha256").update(text).digest("hex");
}

/** RFC 8785 canonical JSON. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value) ?? "null";
}

export function hashJson(value: unknown): string {
  return sha256(canonicalJson(value));
}

/** Tells one server secret from another without giving either away. */
export function secretCheckOf(secret: string): string {
  return createHmac("sha256", secret).update("zonebook secret check").digest("hex").slice(0, 16);
}

/** What the ledger's first entry has as the hash of the entry before it. */
export const FIRST_HASH = "0".repeat(64);
