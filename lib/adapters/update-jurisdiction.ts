import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import {
  parseJurisdictionId,
  requireBoundary,
  requireHistory,
  requireLater,
  type Written,
  withFreeTimestamp,
} from "@/lib/jurisdictions/check-revision";
import { type Jurisdiction, jurisdictionInputSchema, jurisdictionName, jurisdictionOf } from "@/lib/mds/jurisdiction";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { jurisdictionsAsOf } from "@/lib/timeline/revisions";
import type { RevisedFields } from "@/lib/timeline/wishes";
import { appendAlone, publishAlone } from "./publish-alone";

const inputSchema = jurisdictionInputSchema.extend({
  /** The sequence of the last revision that the caller saw. */
  revision: z.int().optional(),
});

function differencesOf(before: Jurisdiction, after: Jurisdiction): RevisedFields {
  const fields = ["agency_name", "description", "geography_id", "mode_ids"] as const;
  const differing = fields.filter((field) => String(before[field]) !== String(after[field]));
  return Object.fromEntries(differing.map((field) => [field, after[field] ?? null]));
}

/**
 * Adds a revision that replaces every field, as the Jurisdiction API has it. With `keepsPlanned`, only the fields that
 * differ from today's change, so that a revision that is planned for another date is not undone.
 */
export async function updateJurisdiction(
  app: App,
  actor: Actor,
  givenId: unknown,
  body: unknown,
  { keepsPlanned = false } = {},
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
    const whole = jurisdictionOf(input, id, given ?? write.now);
    const [today] = jurisdictionsAsOf(history, write.now);
    const fields = keepsPlanned && today && last.body.timestamp > write.now ? differencesOf(today, whole) : {};
    if (Object.keys(fields).length > 0) {
      if (given && given <= write.now) await requireLater(write, given, last, "timestamp");
      const { plan } = await publishAlone(write, actor, [
        { action: "revise", kind: "jurisdiction", id, fields, at: whole.timestamp },
      ]);
      return { content: plan.publications.revisions[0]?.body ?? whole, at: write.now };
    }
    if (given) await requireLater(write, given, last, "timestamp");
    const content = withFreeTimestamp(history, whole);
    await appendAlone(write, actor, "update", [content]);
    return { content, at: write.now };
  });
}
