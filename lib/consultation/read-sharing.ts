import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { sharedUrl } from "@/lib/proposals/link";
import { requireProposal } from "@/lib/proposals/store";
import { invitableTo } from "./invite";
import { keptPlan } from "./kept-plan";

/** A proposal's link as staff manage it. */
export interface Sharing {
  /** Null where it has none, or that was revoked. */
  url: string | null;
  closesAt: number | null;
  isListed: boolean;
  /** Some of what it would publish is private, and so is left out under the link. */
  hidesPrivateRules: boolean;
  hasMail: boolean;
  providers: { id: string; name: string; hasContact: boolean; invitedAt: number | null }[];
}

export async function readSharing(app: App, actor: Actor, id: unknown): Promise<Sharing> {
  permit(actor, "policies:read");
  const { read } = app.db;
  const stored = await requireProposal(read, actor, id);
  const { row: proposal } = stored;
  const consultation = await read.consultation.findUnique({ where: { proposalId: proposal.id } });
  const invitations: Record<string, number> = JSON.parse(consultation?.invitations ?? "{}");
  const isShown = consultation?.linkId && proposal.stage !== "published";
  // Staff must be able to revoke the link of a proposal that cannot be planned.
  const plan = isShown ? await keptPlan(app, { consultation, proposal }).catch(() => undefined) : undefined;
  return {
    url: consultation?.linkId ? sharedUrl(app.config, consultation.linkId) : null,
    closesAt: consultation?.closesAt ?? null,
    isListed: consultation?.isListed ?? false,
    hidesPrivateRules: plan?.hasPrivateRules ?? false,
    hasMail: app.config.mail !== undefined,
    providers: (await invitableTo(read, stored, app.now())).map(({ id: providerId, name, contacts }) => ({
      id: providerId,
      name,
      hasContact: contacts.length > 0,
      invitedAt: invitations[providerId] ?? null,
    })),
  };
}
