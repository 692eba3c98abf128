import type { Actor } from "@/lib/access/actor";
import type { Assessment } from "@/lib/changes/assess";
import type { Change } from "@/lib/changes/change";
import { type Drafts, NO_DRAFTS, publishing } from "@/lib/changes/drafts";
import { type Consent, publishProposal } from "@/lib/changes/gate";
import { type Proposal, unseenProposal } from "@/lib/changes/proposal";
import type { Write } from "@/lib/db/write";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import type { NewRevision } from "@/lib/timeline/revision-changes";

/** The earlier routes had no way to acknowledge a caution, and ask for nothing new. */
export const UNASKED: Consent = { warnings: true, cautions: true };

export type Manner = Partial<Pick<Proposal, "following" | "literal">>;

/** Publishes some changes as a proposal of their own, or refuses. Nothing waits for review. */
export function publishAlone(write: Write, actor: Actor, changes: Change[], manner: Manner = {}): Promise<Assessment> {
  return publishProposal(write, actor, unseenProposal(actor, changes, manner), NO_DRAFTS, UNASKED);
}

/** The same for drafts. `warnings` says whether those about them are acknowledged. */
export function publishDrafts(
  write: Write,
  actor: Actor,
  drafts: Drafts,
  manner: Manner,
  warnings: boolean,
): Promise<Assessment> {
  const changes = [...publishing("policy", drafts.policies), ...publishing("geography", drafts.zones)];
  return publishProposal(write, actor, unseenProposal(actor, changes, manner), drafts, { ...UNASKED, warnings });
}

/** The same for whole revisions of jurisdictions. */
export async function appendAlone(
  write: Write,
  actor: Actor,
  action: NewRevision["action"],
  bodies: Jurisdiction[],
): Promise<void> {
  const changeOf = (body: Jurisdiction): Change => ({
    action: "append",
    kind: "jurisdiction",
    id: body.jurisdiction_id,
    revision: { action, body },
  });
  await publishAlone(write, actor, bodies.map(changeOf));
}
