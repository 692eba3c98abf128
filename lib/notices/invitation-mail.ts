import type { App } from "@/lib/app";
import type { DeliveryRow } from "@/lib/db/rows";
import { sharedUrl } from "@/lib/proposals/link";
import { PREVIEW_FILES } from "@/lib/proposals/preview-files";
import { formatForStaff } from "@/lib/settings/format-for-staff";
import { readSettings } from "@/lib/settings/read";
import { formatEnd } from "@/lib/words/dates";
import type { Mail } from "./send-mail";

/** Made at the time of sending, so that the link is never stored. Undefined once there is nothing to comment on. */
export async function invitationMail({ config, db }: App, delivery: DeliveryRow): Promise<Mail | undefined> {
  const id = delivery.proposalId ?? "";
  const consultation = await db.read.consultation.findUnique({ where: { proposalId: id } });
  const proposal = await db.read.proposal.findUnique({ where: { id }, select: { title: true, stage: true } });
  const isContact = (await db.read.providerContact.count({ where: { email: delivery.address } })) > 0;
  if (!consultation?.linkId || !proposal || proposal.stage === "published" || !isContact) return undefined;

  const { agencyName } = await readSettings(db.read);
  const { linkId, closesAt } = consultation;
  const url = sharedUrl(config, linkId);
  const until = closesAt === null ? "" : ` until ${await formatForStaff(db.read, closesAt, formatEnd)}`;
  const paragraphs = [
    `${agencyName} proposes “${proposal.title}”. It is not decided, and none of it is in force.`,
    `See what would change, and comment${until}:\n${url}`,
    `Test against the files as they would be. Do not enforce them:\n${PREVIEW_FILES.map((path) => url + path).join("\n")}`,
  ];
  return { subject: delivery.subject, text: `${paragraphs.join("\n\n")}\n` };
}
