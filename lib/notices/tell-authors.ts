import type { App } from "@/lib/app";
import type { ListedChange } from "@/lib/changes/preview";
import type { ProposalRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { groupBy } from "@/lib/group-by";
import { readSettings } from "@/lib/settings/read";
import { englishIn, type Words } from "@/lib/words/messages";
import { byName } from "@/lib/words/text";
import { decisionName } from "./decision";
import { mailStaff } from "./mail-staff";
import { quoted } from "./send-mail";

/** So that thousands of bays leave room for their rule and their set. */
const MOST_OF_A_KIND = 5;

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
  const changes: ListedChange[] = JSON.parse(summary);
  const lines = [...groupBy(changes, ({ kind }) => kind).values()].flatMap((ofKind) => {
    const shown = ofKind.toSorted(byName).slice(0, MOST_OF_A_KIND);
    const others = ofKind.length - shown.length;
    return [...shown.map(({ sentence }) => sentence), ...(others > 0 ? [`And ${words.number(others)} more.`] : [])];
  });
  return lines.join("\n");
}
