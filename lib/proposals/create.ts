import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { soleKey, storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { newProposalColumns } from "@/lib/changes/store-decision";
import type { Write } from "@/lib/db/write";
import { nameSchema, textSchema, timestampSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";

export const headingSchema = z.object({
  title: nameSchema,
  /** Such as "Ord. 26-114". */
  reference: textSchema.trim().nullish(),
  /** Without one it takes effect as soon as providers have had their twenty minutes. */
  effective_date: timestampSchema.nullish(),
});

export async function createProposal(app: App, actor: Actor, input: unknown): Promise<{ id: string }> {
  permit(actor, "policies:write");
  const heading = parseOrRefuse(headingSchema, input);
  return { id: await app.db.write(actor, (write) => insertProposal(write, actor, heading)) };
}

/** The writing half, which returns the id. */
export async function insertProposal(
  write: Write,
  actor: Actor,
  heading: z.output<typeof headingSchema>,
): Promise<string> {
  const { title, reference, effective_date: effectiveDate } = heading;
  const id = randomUUID();
  await write.tx.proposal.createMany({
    data: {
      ...newProposalColumns(write, actor, id),
      named: true,
      title,
      reference: reference || null,
      effectiveDate,
      authorIds: JSON.stringify([actor.personId]),
      jurisdictions: storeReach(actor.jurisdictions),
    },
  });
  write.audit(
    "proposal",
    "create",
    { id, name: title, jurisdictionKey: soleKey(actor.jurisdictions) },
    { reference, effectiveDate },
  );
  return id;
}
