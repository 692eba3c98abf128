import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import { badField } from "@/lib/refusal";

/** What `?jurisdiction=` selects by. */
export interface JurisdictionFilter {
  key: string;
  /** Its own id, and that of every boundary it has had or is to have. */
  ids: Set<string>;
}

/** A deleted jurisdiction still counts, because its zones and policies stay in force. */
export async function findJurisdictionFilter(app: App, key: string | null): Promise<JurisdictionFilter | undefined> {
  if (key === null) return undefined;
  const filters = await app.cache.remember("jurisdiction filters", ["jurisdictions"], async () => {
    const value = new Map<string, Set<string>>();
    for (const { body } of await readRevisions(app.db.read)) {
      const ids = (value.get(body.agency_key) ?? new Set()).add(body.jurisdiction_id);
      value.set(body.agency_key, body.geography_id ? ids.add(body.geography_id) : ids);
    }
    return { value };
  });
  const ids = filters.get(key);
  return ids && { key, ids };
}

export async function jurisdictionParameter(app: App, query: URLSearchParams): Promise<JurisdictionFilter | undefined> {
  const key = query.get("jurisdiction");
  const filter = await findJurisdictionFilter(app, key);
  if (key !== null && !filter) throw badField("jurisdiction", "no jurisdiction has that agency key");
  return filter;
}
