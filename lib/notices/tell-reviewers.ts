import { actorOfUser } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { MINUTE } from "@/lib/clock";
import type { UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { approvable } from "@/lib/proposals/approvable";
import type { StoredProposal } from "@/lib/proposals/store";
import { readSettings } from "@/lib/settings/read";
import { englishIn } from "@/lib/words/messages";
import { decisionName } from "./decision";
import { mailStaff, staffText, staffWanting } from "./mail-staff";
import { MAIL, queueDeliveries } from "./queue";
import { type Mail, quoted } from "./send-mail";

/** Whatever is submitted within this time of a reviewer's last mail is gathered into their next one. */
const GATHER_FOR = 10 * MINUTE;
const MOST_LISTED = 20;
const WAITING = "Waiting for your review";

/** Queues the mail about what the write at `at` handed to review, to the others who could publish it. */
export async function tellReviewers(app: App, write: Write, at: number): Promise<void> {
  const { tx } = write;
  if ((await tx.proposal.count({ where: { stage: "review", updatedAt: at } })) === 0) return;
  // The write's last event names the submitter. Its first may be the server's note that the clock went back.
  const submission = await tx.auditEvent.findFirstOrThrow({ where: { at }, orderBy: { position: "desc" } });
  const submittedTo = async (user: UserRow, emergency: boolean): Promise<StoredProposal[]> =>
    user.id === submission.actorId ? [] : approvable(tx, actorOfUser(user), { updatedAt: at, emergency });

  for (const user of await staffWanting(tx, "emergency")) {
    for (const { row: proposal, reach } of await submittedTo(user, true)) {
      const name = decisionName(proposal);
      const request = `${submission.actorName} needs someone to publish this, and providers hear nothing until then: ${name}`;
      await mailStaff(app, write, {
        topic: "emergency",
        about: reach,
        only: ({ id }) => id === user.id,
        subject: `Emergency. ${WAITING}: ${name}`,
        text: proposal.reviewNote ? `${request}\n\n${quoted(proposal.reviewNote)}` : request,
        path: `/admin/changes/${proposal.id}`,
      });
    }
  }
  for (const user of await staffWanting(tx, "waiting")) {
    if ((await submittedTo(user, false)).length > 0) await queueWaitingMail(write, user);
  }
}

async function queueWaitingMail(write: Write, { id, email }: UserRow): Promise<void> {
  const last = await write.tx.delivery.findFirst({ where: { userId: id, text: null }, orderBy: { createdAt: "desc" } });
  // One that has not left yet will list this too, since its text is made when it is sent.
  if (last?.state === "pending" && last.attempts === 0) return;
  const dueAt = Math.max(write.now, Math.min(last?.triedAt ?? 0, write.now) + GATHER_FOR);
  await queueDeliveries(write, [{ channel: MAIL, userId: id, address: email, subject: WAITING, dueAt }]);
}

/** All that waits for this reviewer now. Undefined if others have seen to it meanwhile. */
export async function waitingMail({ db, config }: App, user: UserRow): Promise<Mail | undefined> {
  const inReview = await approvable(db.read, actorOfUser(user));
  const waiting = inReview.map(({ row }) => row).sort((one, other) => other.updatedAt - one.updatedAt);
  const [first] = waiting;
  if (!first) return undefined;
  const shown = waiting.slice(0, MOST_LISTED);
  const lines = shown.flatMap((proposal) => [
    decisionName(proposal),
    ...(proposal.reviewNote ? [quoted(proposal.reviewNote)] : []),
  ]);
  const words = englishIn((await readSettings(db.read)).locale);
  const more = (count: number): string => `${words.number(count)} more`;
  if (waiting.length > shown.length) lines.push(`And ${more(waiting.length - shown.length)}.`);
  const isAlone = waiting.length === 1;
  return {
    subject: `${WAITING}: ${decisionName(first)}${isAlone ? "" : `, and ${more(waiting.length - 1)}`}`,
    text: staffText(config, lines.join("\n"), isAlone ? `/admin/changes/${first.id}` : "/admin/changes"),
  };
}
