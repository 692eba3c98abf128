import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import type { Write } from "@/lib/db/write";
import { requireBoundary, requireLater, type Written, withFreeTimestamp } from "@/lib/jurisdictions/check-revision";
import {
  type Jurisdiction,
  type JurisdictionInput,
  jurisdictionInputSchema,
  jurisdictionOf,
  keyClash,
} from "@/lib/mds/jurisdiction";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Revision, revisionsOf } from "@/lib/timeline/revisions";
import { isSameName } from "@/lib/words/text";
import { appendAlone } from "./publish-alone";

export const MOST_AT_ONCE = 1000;

const listSchema = z
  .array(jurisdictionInputSchema)
  .min(1, "must hold at least one jurisdiction")
  .max(MOST_AT_ONCE, `must hold at most ${MOST_AT_ONCE} jurisdictions`);

export function permitCreating(actor: Actor): void {
  permit(actor, "jurisdictions:write");
  permitReach(actor, null, "Adding a jurisdiction");
}

/** Creates one, or all of a list or none of it. */
export async function createJurisdictions(
  app: App,
  actor: Actor,
  body: unknown,
): Promise<Written<Jurisdiction | Jurisdiction[]>> {
  permitCreating(actor);
  const given = Array.isArray(body) ? parseOrRefuse(listSchema, body) : parseOrRefuse(jurisdictionInputSchema, body);
  return app.db.write(actor, async (write) => {
    const content = await insertJurisdictions(write, actor, [given].flat(), Array.isArray(given));
    return { content: Array.isArray(given) ? content : (content[0] as Jurisdiction), at: write.now };
  });
}

/** Why it cannot be created, if its key or id is in use. A deleted jurisdiction's key is free, and its id restores it. */
export function clashOf(revisions: Revision[], input: JurisdictionInput): string | undefined {
  const lastOfEachKey = new Map(revisions.map((revision) => [revision.body.agency_key, revision]));
  const keyHolder = [...lastOfEachKey.values()].find(
    ({ body, deleted }) => !deleted && isSameName(body.agency_key, input.agency_key),
  );
  if (keyHolder) return keyClash(input.agency_key, keyHolder.body.agency_key);
  const idHolder = revisions.findLast(({ body }) => body.jurisdiction_id === input.jurisdiction_id);
  if (idHolder && idHolder.body.agency_key !== input.agency_key) {
    return `jurisdiction_id: ${input.jurisdiction_id} is already taken`;
  }
  return undefined;
}

/** With `isList`, a fault's field is named by its place in the list. */
export async function insertJurisdictions(
  write: Write,
  actor: Actor,
  inputs: JurisdictionInput[],
  isList = false,
): Promise<Jurisdiction[]> {
  const revisions = await readRevisions(write.tx);
  const bodies: Jurisdiction[] = [];
  for (const [index, input] of inputs.entries()) {
    const path = isList ? `${index}.` : "";
    await requireBoundary(write, input.geography_id, `${path}geography_id`);
    const clash = clashOf(revisions, input);
    if (clash) throw new Refusal("conflict", path + clash, [path + clash]);
    const timestamp = input.timestamp ?? write.now;
    // One key never has two holders at any instant.
    const earlierHolder = revisions.findLast(({ body }) => isSameName(body.agency_key, input.agency_key));
    if (input.timestamp) await requireLater(write, timestamp, earlierHolder, `${path}timestamp`);
    const id = input.jurisdiction_id ?? randomUUID();
    const body = withFreeTimestamp(revisionsOf(revisions, id), jurisdictionOf(input, id, timestamp));
    // The next of the list is checked against this one.
    revisions.push({ sequence: 0, deleted: false, body });
    bodies.push(body);
  }
  if (bodies.length > 0) await appendAlone(write, actor, "create", bodies);
  return bodies;
}
