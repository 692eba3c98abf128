import type { App } from "@/lib/app";
import type { ProposalRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { readSettings } from "@/lib/settings/read";
import { englishIn, type Words } from "@/lib/words/messages";
import { decisionName } from "./decision";
import { mailStaff } from "./mail-staff";
import { quoted } from "./send-mail";

const MOST_LISTED = 20;

/** Queues one mail for each proposal that the write at `at` published or sent back, to those who submitted it. */
export async function tellAuthors(app: App, write: Write, at: number): Promise<void> {
  // One that is in review again has been seen by whoever submitted it anew.
  const decided = await write.tx.proposal.findMany({ where: { decidedAt: at, stage: { not: "review" } } });
  if (decided.length === 0) return;
  const words = englishIn((await readSettings(write.tx)).locale);
  for (const proposal of decided) {
    const submitterIds: string[] = JSON.parse(proposal.submitterIds);
    const isPublished = proposal.stage === "published";
    const name = decisionName(proposal);
    const opening = `${proposal.deciderName} ${isPublished ? "published" : "sent back"}: ${name}`;
    const detail = isPublished ? changeLines(proposal, words) : quoted(proposal.reviewComment ?? "");
    await mailStaff(app, write, {
      topic: "outcome",
      about: [],
      only: ({ id }) => submitterIds.includes(id) && id !== proposal.deciderId,
      subject: `${isPublished ? "Published" : "Sent back"}: ${name}`,
      text: `${opening}\n\n${detail}`.trim(),
      path: `/admin/changes/${proposal.id}`,
    });
  }
}

function changeLines({ summary, amendsId }: ProposalRow, words: Words): string {
  // The summary of a move or a calling off is that of the decision, whose changes it does not make.
  if (amendsId) return "";
  const changes: { sentence: string }[] = JSON.parse(summary);
  const lines = changes.slice(0, MOST_LISTED).map(({ sentence }) => sentence);
  if (changes.length > lines.length) lines.push(`And ${words.number(changes.length - lines.length)} more.`);
  return lines.join("\n");
}
