import { z } from "zod";
import { requireJurisdiction } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import { nameSchema } from "@/lib/mds/values";
import { Refusal } from "@/lib/refusal";
import type { Actor } from "./actor";

/** The agency keys that a person or token is limited to; null means everywhere. */
export type Reach = string[] | null;

export const reachSchema = z
  .array(nameSchema)
  .min(1, "must name at least one jurisdiction")
  .max(1000)
  .overwrite((keys) => [...new Set(keys)].sort())
  .nullable();

export function parseReach(stored: string | null): Reach {
  return stored === null ? null : JSON.parse(stored);
}

export function storeReach(reach: Reach): string | null {
  return reach === null ? null : JSON.stringify(reach);
}

export function covers(outer: Reach, inner: Reach): boolean {
  return outer === null || (inner?.every((key) => outer.includes(key)) ?? false);
}

/** Nobody hands out, or has power over, more than they hold themselves. */
export function permitCovering(actor: Actor, reach: Reach, what: string): void {
  if (covers(actor.jurisdictions, reach)) return;
  throw new Refusal("forbidden", `${what} reaches beyond your jurisdictions: ${actor.jurisdictions?.join(", ")}.`);
}

/** A key that is only kept may be that of a jurisdiction deleted since. */
export async function requireKnownKeys(tables: Tables, reach: Reach, held: Reach = null): Promise<void> {
  for (const key of reach ?? []) if (!held?.includes(key)) await requireJurisdiction(tables, key, "jurisdictions");
}

/** The one jurisdiction of a reach that has one: new work goes there, and its admins see changes to the holder. */
export function soleKey(reach: Reach): string | null {
  return reach?.length === 1 ? (reach[0] ?? null) : null;
}

/** The least reach that covers all of these owners. Null stands for the whole agency, among them and as the answer. */
export function reachOver(keys: (string | null)[]): Reach {
  return keys.includes(null) ? null : [...new Set(keys as string[])].sort();
}
