import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { type Jurisdiction, jurisdictionInputSchema, jurisdictionName, jurisdictionOf } from "@/lib/mds/jurisdiction";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { jurisdictionsAsOf } from "@/lib/timeline/revisions";
import {
  appendRevision,
  parseJurisdictionId,
  requireBoundary,
  requireHistory,
  requireLater,
  type Written,
} from "./append-revision";

const inputSchema = jurisdictionInputSchema.extend({
  /** The sequence of the last revision that the caller saw. */
  revision: z.int().optional(),
});

/** Adds a revision that replaces every field. */
export async function updateJurisdiction(
  app: App,
  actor: Actor,
  givenId: unknown,
  body: unknown,
): Promise<Written<Jurisdiction>> {
  permit(actor, "jurisdictions:write");
  const id = parseJurisdictionId(givenId);
  return app.db.write(actor, async (write) => {
    const { history, last } = await requireHistory(write, actor, id);
    const input = parseOrRefuse(inputSchema, body);
    if ((input.jurisdiction_id ?? id) !== id) throw badField("jurisdiction_id", "differs from the id in the path");
    if (input.agency_key !== last.body.agency_key) {
      throw badField("agency_key", `never changes, and is ${last.body.agency_key}`);
    }
    if ((input.revision ?? last.sequence) !== last.sequence) {
      throw new Refusal("conflict", `“${jurisdictionName(last.body)}” was changed after you opened it.`);
    }
    await requireBoundary(write, input.geography_id, "geography_id");

    // A client that edits what it read sends that timestamp back.
    const repeats = [last.body, ...jurisdictionsAsOf(history, write.now)].some(
      (seen) => seen.timestamp === input.timestamp,
    );
    const given = repeats ? undefined : input.timestamp;
    if (given) requireLater(given, last, "timestamp");
    const revision = await appendRevision(write, "update", history, jurisdictionOf(input, id, given ?? write.now));
    return { content: revision.body, at: write.now };
  });
}
