import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import type { Write } from "@/lib/db/write";
import {
  type Jurisdiction,
  type JurisdictionInput,
  jurisdictionInputSchema,
  jurisdictionOf,
} from "@/lib/mds/jurisdiction";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type Revision, revisionsOf } from "@/lib/timeline/revisions";
import { appendRevision, requireBoundary, requireLater, type Written } from "./append-revision";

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
    const revisions = await readRevisions(write.tx);
    if (!Array.isArray(given)) return { content: await insertJurisdiction(write, revisions, given), at: write.now };
    const content: Jurisdiction[] = [];
    for (const [index, input] of given.entries()) {
      content.push(await insertJurisdiction(write, revisions, input, `${index}.`));
    }
    return { content, at: write.now };
  });
}

/** Why it cannot be created, if its key or id is in use. A deleted jurisdiction's key is free, and its id restores it. */
export function clashOf(revisions: Revision[], input: JurisdictionInput): string | undefined {
  const keyHolder = revisions.findLast(({ body }) => body.agency_key === input.agency_key);
  if (keyHolder && !keyHolder.deleted) return `agency_key: “${input.agency_key}” is already taken`;
  const idHolder = revisions.findLast(({ body }) => body.jurisdiction_id === input.jurisdiction_id);
  if (idHolder && idHolder.body.agency_key !== input.agency_key) {
    return `jurisdiction_id: ${input.jurisdiction_id} is already taken`;
  }
  return undefined;
}

/** Adds its revision to `revisions`, so that the next of a list is checked against it. */
export async function insertJurisdiction(
  write: Write,
  revisions: Revision[],
  input: JurisdictionInput,
  path = "",
): Promise<Jurisdiction> {
  await requireBoundary(write, input.geography_id, `${path}geography_id`);
  const clash = clashOf(revisions, input);
  if (clash) throw new Refusal("conflict", path + clash, [path + clash]);
  const timestamp = input.timestamp ?? write.now;
  // One key never has two holders at any instant.
  const earlierHolder = revisions.findLast(({ body }) => body.agency_key === input.agency_key);
  if (input.timestamp) requireLater(timestamp, earlierHolder, `${path}timestamp`);
  const id = input.jurisdiction_id ?? randomUUID();
  const revision = await appendRevision(
    write,
    "create",
    revisionsOf(revisions, id),
    jurisdictionOf(input, id, timestamp),
  );
  revisions.push(revision);
  return revision.body;
}
