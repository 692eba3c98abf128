import { type Actor, permitReach } from "@/lib/access/actor";
import { isPublishedZone } from "@/lib/db/published-zone";
import { readRevisions } from "@/lib/db/revisions";
import type { Write } from "@/lib/db/write";
import { hashJson } from "@/lib/hash";
import { appendLedger } from "@/lib/ledger/chain";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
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

export function requireLater(timestamp: number, previous: Revision | undefined, field: string): void {
  if (!previous || timestamp > previous.body.timestamp) return;
  const time = previous.body.timestamp;
  throw badField(field, `must be later than the previous revision, which is dated ${new Date(time).toISOString()}`);
}

/** `history` is this jurisdiction's revisions so far. */
export async function appendRevision(
  write: Write,
  action: "create" | "update" | "delete",
  history: Revision[],
  given: Jurisdiction,
): Promise<Revision> {
  const body = { ...given };
  // A revision dated ahead may hold this very millisecond.
  while (history.some((revision) => revision.body.timestamp === body.timestamp)) body.timestamp += 1;
  const { jurisdiction_id: id, agency_key: agencyKey, timestamp } = body;
  const deleted = action === "delete";
  const sequence = appendLedger(write, { kind: "jurisdiction", action, subjectId: id, contentHash: hashJson(body) });
  await write.tx.jurisdictionRevision.createMany({
    data: { ledgerSequence: sequence, jurisdictionId: id, agencyKey, timestamp, deleted, body: JSON.stringify(body) },
  });
  write.audit("jurisdiction", action, { id, name: jurisdictionName(body), jurisdictionKey: agencyKey }, { sequence });
  return { sequence, deleted, body };
}
