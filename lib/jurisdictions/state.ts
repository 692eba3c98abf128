import type { Tables } from "@/lib/db/rows";
import type { Mode } from "@/lib/mds/values";
import { badField } from "@/lib/refusal";

/** The MDS 2.0 object. */
export interface Jurisdiction {
  jurisdiction_id: string;
  agency_key: string;
  agency_name?: string;
  description: string;
  geography_id?: string;
  mode_ids: Mode[];
  timestamp: number;
}

/** The jurisdictions as they stood at a time, or by default as last revised. */
export async function jurisdictionsAt(tables: Tables, at?: number): Promise<Jurisdiction[]> {
  const revisions = await tables.jurisdictionRevision.findMany({
    where: at === undefined ? {} : { timestamp: { lte: at } },
    orderBy: { ledgerSequence: "asc" },
  });
  const latest = new Map(revisions.map((revision) => [revision.jurisdictionId, revision]));
  return [...latest.values()].filter((revision) => !revision.deleted).map((revision) => JSON.parse(revision.body));
}

export async function requireJurisdiction(tables: Tables, agencyKey: string, field: string): Promise<Jurisdiction> {
  const found = (await jurisdictionsAt(tables)).find((jurisdiction) => jurisdiction.agency_key === agencyKey);
  if (!found) throw badField(field, `no jurisdiction has the agency key ${agencyKey}`);
  return found;
}
