import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { badField } from "@/lib/refusal";
import { jurisdictionsAsOf, type Revision } from "@/lib/timeline/revisions";
import type { Tables } from "./rows";

/** Every revision of every jurisdiction, in the order in which they were written. */
export async function readRevisions(tables: Tables): Promise<Revision[]> {
  const rows = await tables.jurisdictionRevision.findMany({ orderBy: { ledgerSequence: "asc" } });
  return rows.map((row) => ({ sequence: row.ledgerSequence, deleted: row.deleted, body: JSON.parse(row.body) }));
}

/** The jurisdictions as they stood at a time, or by default as last revised. */
export async function jurisdictionsAt(tables: Tables, at = Infinity): Promise<Jurisdiction[]> {
  return jurisdictionsAsOf(await readRevisions(tables), at);
}

export async function requireJurisdiction(tables: Tables, agencyKey: string, field: string): Promise<Jurisdiction> {
  const found = (await jurisdictionsAt(tables)).find((jurisdiction) => jurisdiction.agency_key === agencyKey);
  if (!found) throw badField(field, `no jurisdiction has the agency key ${agencyKey}`);
  return found;
}
