import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { permitDates } from "@/lib/named-dates/store";
import { type Draft, type DraftTiming, draftOf } from "./draft";
import { fieldsOf, readBody, rowOf, type SavedDraft } from "./draft-input";
import { permitZones } from "./zones";

/** The writing half, for use cases that make a draft as part of a larger change. */
export async function insertPolicy(
  write: Write,
  actor: Actor,
  policy: PolicyDraft,
  jurisdictionKey?: string | null,
  timing: DraftTiming = {},
): Promise<Draft> {
  const row = rowOf(await newDraftColumns(write, actor, "policy", fieldsOf(policy, jurisdictionKey)), policy, timing);
  await permitZones(write.tx, actor, policy);
  await permitDates(write.tx, actor, timing.datesId);
  await write.tx.policy.createMany({ data: row });
  write.audit("policy", "create", row);
  return draftOf(row);
}

export async function createPolicy(app: App, actor: Actor, body: unknown): Promise<SavedDraft> {
  permit(actor, "policies:write");
  const { policy, notes, jurisdiction, timing } = readBody(body);
  return { ...(await app.db.write(actor, (write) => insertPolicy(write, actor, policy, jurisdiction, timing))), notes };
}
