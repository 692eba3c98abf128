import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { hasEnded, readProviders, servesAnyOf } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { uuidListSchema } from "@/lib/mds/values";
import type { Tried } from "@/lib/notices/mail-now";
import { MAIL, queueDeliveries } from "@/lib/notices/queue";
import { requireUnpublished, type StoredProposal, subjectOf } from "@/lib/proposals/store";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { takesComments } from "./open-link";
import { requireLink } from "./share";

const inputSchema = z.object({ provider_ids: uuidListSchema.min(1, "must name at least one provider") });

interface Invitable {
  id: string;
  name: string;
  contacts: string[];
}

/** The providers whose permit covers some of a proposal's ground. */
export async function invitableTo(tables: Tables, { reach }: StoredProposal, now: number): Promise<Invitable[]> {
  const contacts = await tables.providerContact.findMany({ orderBy: { email: "asc" } });
  return (await readProviders(tables))
    .filter((provider) => !hasEnded(provider, now) && servesAnyOf(provider, reach))
    .map(({ id, name }) => ({
      id,
      name,
      contacts: contacts.filter(({ providerId }) => providerId === id).map(({ email }) => email),
    }));
}

/** Mails the link to providers' contacts. No webhook is called, since programs take each call for a publication. */
export async function inviteProviders(app: App, actor: Actor, id: unknown, input: unknown): Promise<Tried> {
  permit(actor, "policies:write");
  const { provider_ids: providerIds } = parseOrRefuse(inputSchema, input);
  return app.db.write(actor, async (write) => {
    const { tx, now } = write;
    const stored = await requireUnpublished(tx, actor, id);
    const consultation = await requireLink(tx, stored);
    if (!takesComments({ consultation, proposal: stored.row }, now)) {
      throw new Refusal("conflict", "Comments have closed. Set a later date first.");
    }
    const invitable = await invitableTo(tx, stored, now);
    const invited = providerIds.map((providerId) => {
      const provider = invitable.find((one) => one.id === providerId);
      if (!provider) throw badField("provider_ids", `${providerId} holds no permit where this proposal applies`);
      if (provider.contacts.length === 0) throw badField("provider_ids", `${provider.name} has no contact to mail`);
      return provider;
    });

    if (!app.config.mail) return { problem: "Mail is not set up, so nobody was invited. Send the link yourself." };

    const { id: proposalId, title } = stored.row;
    const mail = { channel: MAIL, proposalId, subject: `Proposed, for your comments: ${title}` };
    const addresses = new Set(invited.flatMap(({ contacts }) => contacts));
    await queueDeliveries(
      write,
      [...addresses].map((address) => ({ ...mail, address })),
    );
    const invitations: Record<string, number> = JSON.parse(consultation.invitations);
    for (const provider of invited) invitations[provider.id] = now;
    await tx.consultation.update({ where: { proposalId }, data: { invitations: JSON.stringify(invitations) } });
    write.audit("proposal", "invite-providers", subjectOf(stored), { providers: invited.map(({ name }) => name) });
    return { problem: null };
  });
}
