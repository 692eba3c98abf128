import { randomUUID } from "node:crypto";
import { z } from "zod";
import { findProvider, isUnderPermit } from "@/lib/access/permits/provider";
import { parseReach, soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { NoticeRow } from "@/lib/db/rows";
import { remarkSchema } from "@/lib/lifecycle/review";
import { Refusal } from "@/lib/refusal";
import { type Credential, mayAcknowledge } from "./credential";
import { mailStaff } from "./mail-staff";
import { quoted } from "./send-mail";

const MOST_COMMENTS = 30;

export const commentSchema = z.object({ comment: remarkSchema.min(1, "must not be empty") });
export const acknowledgementSchema = z.object({ comment: remarkSchema.optional() });

export interface Reply {
  /** Who answers for the provider, as it is to be shown and exported. */
  author: string;
  credential: Credential;
  acknowledges: boolean;
  comment?: string;
}

/** Records a provider's answer. The first acknowledgement is the one that counts, and nothing undoes it. */
export async function reply(app: App, notice: NoticeRow, answer: Reply): Promise<NoticeRow> {
  const { author, credential, acknowledges, comment } = answer;
  const { id, title, providerId } = notice;
  if (acknowledges && !mayAcknowledge(credential, notice)) {
    const reach = credential.reach?.join(", ");
    throw new Refusal(
      "forbidden",
      `This link was issued for ${reach} only, and the notice goes beyond that. You can comment.`,
    );
  }
  const about = parseReach(notice.jurisdictions);
  const subject = { id, name: title, jurisdictionKey: soleKey(about) };
  return app.db.write({ kind: "provider", id: providerId, name: author }, async (write) => {
    const { tx, now } = write;
    const holder = await findProvider(tx, providerId);
    if (!holder || !isUnderPermit(holder, notice, now)) throw new Refusal("conflict", "The permit has ended.");
    const made = { providerId, with: credential.words, issuedBy: credential.issuedBy };
    if (acknowledges) {
      const data = {
        acknowledgedAt: now,
        acknowledgedBy: author,
        acknowledgedWith: made.with,
        acknowledgementIssuer: made.issuedBy,
      };
      const { count } = await tx.notice.updateMany({ where: { id, acknowledgedAt: null }, data });
      if (count > 0) write.audit("notice", "acknowledge", subject, made);
    }
    if (comment) {
      if ((await tx.noticeComment.count({ where: { noticeId: id } })) >= MOST_COMMENTS) {
        throw new Refusal("conflict", `A notice takes at most ${MOST_COMMENTS} comments. Write to the agency instead.`);
      }
      await tx.noticeComment.createMany({ data: { id: randomUUID(), noticeId: id, at: now, author, text: comment } });
      write.audit("notice", "comment", subject, { ...made, comment });
      await mailStaff(app, write, {
        topic: "providers",
        about,
        subject: `${holder.name} commented on “${title}”`,
        text: `${author} wrote for ${holder.name}:\n\n${quoted(comment)}`,
        path: `/admin/providers/${providerId}`,
      });
    }
    return tx.notice.findUniqueOrThrow({ where: { id } });
  });
}
