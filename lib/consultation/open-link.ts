import type { App } from "@/lib/app";
import type { Prisma, Tables } from "@/lib/db/rows";
import { linkIdOf } from "@/lib/proposals/link";
import { type ProposalRow, WITHOUT_CONTENTS } from "@/lib/proposals/store";
import { Refusal } from "@/lib/refusal";

export type ConsultationRow = Prisma.ConsultationGetPayload<object>;

export interface Shared {
  consultation: ConsultationRow;
  proposal: ProposalRow;
}

/** Every address under a link starts here, on every request, so revoking takes effect at once and on all instances. */
export async function openLink(app: App, link: unknown, tables: Tables = app.db.read): Promise<Shared> {
  const linkId = linkIdOf(app.config, link);
  const consultation = linkId ? await tables.consultation.findUnique({ where: { linkId } }) : null;
  const proposal =
    consultation &&
    (await tables.proposal.findUnique({ where: { id: consultation.proposalId }, omit: WITHOUT_CONTENTS }));
  if (!consultation || !proposal) {
    throw new Refusal(
      "not_found",
      "This link does not work. It was revoked or cut short, or its proposal was withdrawn.",
    );
  }
  return { consultation, proposal };
}

/** For what exists only until the decision. A program that still reads a preview must learn that it is over. */
export async function openWaiting(app: App, link: unknown): Promise<Shared> {
  const shared = await openLink(app, link);
  if (shared.proposal.stage !== "published") return shared;
  throw new Refusal("conflict", "This proposal has been decided, so it has no preview any more. Read the real feeds.");
}

export function takesComments({ consultation, proposal }: Shared, now: number): boolean {
  return proposal.stage !== "published" && now < (consultation.closesAt ?? Infinity);
}
