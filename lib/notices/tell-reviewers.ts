import { reaches } from "@/lib/access/actor";
import { actorOfUser } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { SUBMISSIONS } from "@/lib/db/outbox";
import type { AuditEventRow, UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { emergenciesAmong } from "@/lib/policies/emergency";
import { mailStaff, staffText, staffWanting } from "./mail-staff";
import { MAIL, queueDeliveries } from "./queue";
import { type Mail, quoted } from "./send-mail";

/** Whatever is submitted within this time of a reviewer's last mail is gathered into their next one. */
const GATHER_FOR = 10 * 60_000;
const MOST_LISTED = 20;
const WAITING = "Waiting for your review";

/** Queues the mail about what one write handed to review. */
export async function tellReviewers(app: App, write: Write, events: AuditEventRow[]): Promise<void> {
  const submissions = events.filter(({ action }) => SUBMISSIONS.includes(action));
  const policyIds = submissions.filter((event) => event.action === "submit" && event.subjectKind === "policy");
  const emergencies = await emergenciesAmong(
    write.tx,
    policyIds.map(({ subjectId }) => subjectId),
  );
  for (const { subjectId, subjectName, actorId, actorName, jurisdictionKey, detail } of submissions) {
    if (!emergencies.has(subjectId)) continue;
    const { note } = JSON.parse(detail);
    await mailStaff(app, write, {
      topic: "emergency",
      about: jurisdictionKey === null ? null : [jurisdictionKey],
      only: ({ id }) => id !== actorId,
      subject: `Emergency. ${WAITING}: ${subjectName}`,
      text: `${actorName} needs someone to publish “${subjectName}”. Providers hear nothing until then.${note ? `\n\n${quoted(note)}` : ""}`,
      path: `/admin/policies/${subjectId}`,
    });
  }

  const ordinary = submissions.filter(({ subjectId }) => !emergencies.has(subjectId));
  for (const user of ordinary.length > 0 ? await staffWanting(write.tx, "waiting") : []) {
    const reviewer = actorOfUser(user);
    if (ordinary.some((event) => event.actorId !== user.id && reaches(reviewer, event.jurisdictionKey))) {
      await queueWaitingMail(write, user);
    }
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
  const { jurisdictions } = actorOfUser(user);
  const query = {
    where: { stage: "review", ...(jurisdictions && { jurisdictionKey: { in: jurisdictions } }) },
    select: { name: true, reviewNote: true },
    orderBy: { createdAt: "desc" },
  } as const;
  const waiting = [
    ...(await db.read.policy.findMany(query)).map((row) => ({ ...row, kind: "Policy" })),
    ...(await db.read.changeRequest.findMany(query)).map((row) => ({ ...row, kind: "Change of plan" })),
    ...(await db.read.geography.findMany(query)).map((row) => ({ ...row, kind: "Zone" })),
  ];
  const [first] = waiting;
  if (!first) return undefined;
  const shown = waiting.slice(0, MOST_LISTED);
  const lines = shown.flatMap(({ kind, name, reviewNote }, index) => [
    `${kind}: ${name}`,
    // What was submitted together has one note.
    ...(reviewNote && reviewNote !== shown[index + 1]?.reviewNote ? [quoted(reviewNote)] : []),
  ]);
  const more = (count: number): string => `${count.toLocaleString("en")} more`;
  if (waiting.length > shown.length) lines.push(`And ${more(waiting.length - shown.length)}.`);
  return {
    subject: `${WAITING}: ${first.name}${waiting.length > 1 ? `, and ${more(waiting.length - 1)}` : ""}`,
    text: staffText(config, lines.join("\n"), "/admin/review"),
  };
}
