import type { App } from "@/lib/app";
import { presentTime } from "@/lib/clock";
import type { HeadRow, Tables } from "@/lib/db/rows";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { badField } from "@/lib/refusal";
import { type Revision, standingAt } from "@/lib/timeline/revisions";

export type { Jurisdiction };

/** Every revision of every jurisdiction, in the order in which they were written. */
export async function readRevisions(tables: Tables): Promise<Revision[]> {
  const rows = await tables.jurisdictionRevision.findMany({ orderBy: { ledgerSequence: "asc" } });
  return rows.map((row) => ({ sequence: row.ledgerSequence, deleted: row.deleted, body: JSON.parse(row.body) }));
}

/** The same, shared by all requests until the next change. Never alter it. */
export function currentRevisions(app: App): Promise<Revision[]> {
  return app.feeds.remember("jurisdiction revisions", ["jurisdictions"], async () => ({
    value: await readRevisions(app.db.read),
  }));
}

/** Now, or the time of the last write if another instance's clock is a little ahead: what it wrote is in effect. */
export function revisionClock(app: App, head: HeadRow): number {
  return presentTime(app.now(), head.writtenAt);
}

/** The jurisdictions as they stood at a time, or by default as last revised. */
export async function jurisdictionsAt(tables: Tables, at = Infinity): Promise<Jurisdiction[]> {
  return standingAt(await readRevisions(tables), at);
}

export async function requireJurisdiction(tables: Tables, agencyKey: string, field: string): Promise<Jurisdiction> {
  const found = (await jurisdictionsAt(tables)).find((jurisdiction) => jurisdiction.agency_key === agencyKey);
  if (!found) throw badField(field, `no jurisdiction has the agency key ${agencyKey}`);
  return found;
}
