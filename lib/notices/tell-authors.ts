import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import { SUBMISSIONS } from "@/lib/db/outbox";
import type { AuditEventRow, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { byOrderOfWriting } from "@/lib/db/write-date";
import { mailStaff } from "./mail-staff";
import { quoted } from "./send-mail";

const DECISIONS = ["send-back", "publish", "cancel", "reschedule", "correct", "change-members"];
const PAGES: Record<string, string> = {
  policy: "/admin/policies",
  geography: "/admin/geographies",
  set: "/admin/sets",
};
const MOST_LISTED = 20;

/** A reviewer's decision, and the event that had asked for it. */
export interface Outcome {
  decision: AuditEventRow;
  submission: AuditEventRow;
}

/** The decisions among a write's events that answer someone else's submission. */
export async function findOutcomes(tables: Tables, events: AuditEventRow[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const subjectKind of Object.keys(PAGES)) {
    const decisions = events.filter((event) => event.subjectKind === subjectKind && DECISIONS.includes(event.action));
    const trail = await inBatches(decisions, (batch) =>
      tables.auditEvent.findMany({
        where: {
          subjectKind,
          subjectId: { in: batch.map(({ subjectId }) => subjectId) },
          action: { in: [...SUBMISSIONS, ...DECISIONS, "withdraw-change"] },
        },
      }),
    );
    const earlier = trail.filter((event) => byOrderOfWriting(event, events[0] as AuditEventRow) < 0);
    const latest = new Map(earlier.sort(byOrderOfWriting).map((event) => [event.subjectId, event]));
    for (const decision of decisions) {
      const submission = latest.get(decision.subjectId);
      const wasWaiting = submission && SUBMISSIONS.includes(submission.action);
      if (wasWaiting && submission.actorId !== decision.actorId) outcomes.push({ decision, submission });
    }
  }
  return outcomes;
}

/** One mail for each author, however many of their drafts were decided together. */
export async function tellAuthors(app: App, write: Write, outcomes: Outcome[]): Promise<void> {
  for (const authorId of new Set(outcomes.map(({ submission }) => submission.actorId))) {
    const own = outcomes.filter(({ submission }) => submission.actorId === authorId);
    const { decision } = own[0] as Outcome;
    const isSentBack = decision.action === "send-back";
    const lines = own.slice(0, MOST_LISTED).map(({ submission: { action, subjectName } }) => {
      return action === "submit" ? `“${subjectName}”` : `Your change of plan for “${subjectName}”`;
    });
    if (own.length > lines.length) lines.push(`And ${(own.length - lines.length).toLocaleString("en")} more.`);
    const paragraphs = [`${decision.actorName} ${isSentBack ? "sent back" : "published"}:`, lines.join("\n")];
    if (isSentBack) paragraphs.push(quoted(JSON.parse(decision.detail).comment));
    const others = own.length > 1 ? `, and ${(own.length - 1).toLocaleString("en")} more` : "";
    await mailStaff(app, write, {
      topic: "outcome",
      about: [],
      only: ({ id }) => id === authorId,
      subject: `${isSentBack ? "Sent back" : "Published"}: ${decision.subjectName}${others}`,
      text: paragraphs.join("\n\n"),
      path: `${PAGES[decision.subjectKind]}/${decision.subjectId}`,
    });
  }
}
