import { type Actor, permitReach } from "@/lib/access/actor";
import { isPublishedZone } from "@/lib/db/published-zone";
import { readRevisions } from "@/lib/db/revisions";
import type { Write } from "@/lib/db/write";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { formatForStaff } from "@/lib/settings/format-for-staff";
import { type Revision, revisionsOf } from "@/lib/timeline/revisions";

/** What a write gives back: the result, and the time of the write for the envelope. */
export interface Written<Content> {
  content: Content;
  at: number;
}

export function parseJurisdictionId(id: unknown): string {
  return parseOrRefuse(uuidSchema, id, "jurisdiction_id");
}

export function noSuchJurisdiction(id: string): Refusal {
  return new Refusal("not_found", `No jurisdiction has the id ${id}.`);
}

/** The revisions of a jurisdiction that exists and is within the actor's reach. */
export async function requireHistory(
  write: Write,
  actor: Actor,
  id: string,
): Promise<{ history: Revision[]; last: Revision }> {
  const history = revisionsOf(await readRevisions(write.tx), id);
  const last = history.at(-1);
  if (!last || last.deleted) throw noSuchJurisdiction(id);
  permitReach(actor, last.body.agency_key, "This jurisdiction");
  return { history, last };
}

export async function requireBoundary(write: Write, id: string | null | undefined, field: string): Promise<void> {
  if (id && !(await isPublishedZone(write.tx, id))) {
    throw badField(field, `must name a published geography, and none has the id ${id}`);
  }
}

export async function requireLater(
  write: Write,
  timestamp: number,
  previous: Revision | undefined,
  field: string,
): Promise<void> {
  if (!previous || timestamp > previous.body.timestamp) return;
  const date = await formatForStaff(write.tx, previous.body.timestamp);
  throw badField(field, `must be later than the previous revision, which is dated ${date}`);
}

/** No two revisions may share a timestamp, and one that is dated ahead may hold this very millisecond. */
export function withFreeTimestamp(history: Revision[], given: Jurisdiction): Jurisdiction {
  const body = { ...given };
  while (history.some((revision) => revision.body.timestamp === body.timestamp)) body.timestamp += 1;
  return body;
}
