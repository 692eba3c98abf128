import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { refuseStale } from "@/lib/db/stale";
import { timestampSchema } from "@/lib/mds/values";
import { withdrawDeliveries } from "@/lib/notices/queue";
import { newLinkId, sharedUrl } from "@/lib/proposals/link";
import { requireProposal, requireUnpublished, type StoredProposal, subjectOf } from "@/lib/proposals/store";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import type { ConsultationRow } from "./open-link";

const termsSchema = z.object({ closes_at: timestampSchema.nullish(), listed: z.boolean().optional() });

/** The title that an action gives its own proposal may name a private rule. */
function requireShareable({ row }: StoredProposal): void {
  if (row.amendsId) throw new Refusal("conflict", "Moving or calling off a decision cannot be shared.");
  if (!row.named) throw new Refusal("conflict", "Only a proposal with a title can be shared. Add this change to one.");
}

export async function requireLink(tables: Tables, { row }: StoredProposal): Promise<ConsultationRow> {
  const consultation = await tables.consultation.findUnique({ where: { proposalId: row.id } });
  if (!consultation?.linkId) throw new Refusal("conflict", `“${row.title}” has no link. Share it first.`);
  return consultation;
}

/** Gives the proposal's link, and makes one if it has none. A link that was revoked never comes back. */
export async function shareProposal(app: App, actor: Actor, id: unknown): Promise<{ url: string }> {
  permit(actor, "policies:write");
  return app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, id);
    requireShareable(stored);
    const where = { proposalId: stored.row.id };
    const known = await write.tx.consultation.findUnique({ where });
    if (known?.linkId) return { url: sharedUrl(app.config, known.linkId) };
    const link = { linkId: newLinkId(), sharerReach: storeReach(actor.jurisdictions) };
    await write.tx.consultation.upsert({ where, create: { ...where, ...link }, update: link });
    write.audit("proposal", "share", subjectOf(stored));
    return { url: sharedUrl(app.config, link.linkId) };
  });
}

/** Sets when comments close, and whether the public map lists it until then. A field that is left out stays. */
export async function setTerms(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const given = parseOrRefuse(termsSchema, input);
  await app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, id);
    const before = await requireLink(write.tx, stored);
    refuseStale(input, { closes_at: before.closesAt, listed: before.isListed }, stored.row.title);
    const closesAt = given.closes_at === undefined ? before.closesAt : given.closes_at;
    const isListed = given.listed ?? before.isListed;
    if (isListed && closesAt === null) throw badField("closes_at", "is needed to list it on the public map");
    if (given.listed && closesAt !== null && closesAt <= write.now) {
      throw badField("closes_at", "has passed, so it cannot be listed as open for comment");
    }
    await write.tx.consultation.update({ where: { proposalId: stored.row.id }, data: { closesAt, isListed } });
    const detail = changeDetail(
      { commentsCloseAt: before.closesAt, onPublicMap: before.isListed },
      { commentsCloseAt: closesAt, onPublicMap: isListed },
    );
    write.audit("proposal", "update", subjectOf(stored), detail);
  });
}

/** The comments stay. */
export async function revokeLink(app: App, actor: Actor, id: unknown): Promise<void> {
  permit(actor, "policies:write");
  await app.db.write(actor, async (write) => {
    const stored = await requireProposal(write.tx, actor, id);
    const where = { proposalId: stored.row.id };
    const { count } = await write.tx.consultation.updateMany({
      where: { ...where, linkId: { not: null } },
      data: { linkId: null, isListed: false, closesAt: null, invitations: "{}" },
    });
    if (count === 0) return;
    await withdrawDeliveries(write, where, "The link was revoked.");
    write.audit("proposal", "revoke-link", subjectOf(stored));
  });
}
