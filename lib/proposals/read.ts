import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { documentsOf } from "@/lib/documents/files";
import { listedOf, openDecisions } from "./list";
import type { ProposalDetails } from "./listed-proposal";
import { requireProposal, WITHOUT_CONTENTS } from "./store";

export async function readProposal(app: App, actor: Actor, givenId: unknown): Promise<ProposalDetails> {
  permit(actor, "policies:read");
  const { proposal } = app.db.read;
  const { row, reach } = await requireProposal(app.db.read, actor, givenId);
  const { id } = row;
  const [published] = await openDecisions(app, id);
  const contents = await proposal.findUnique({ where: { id }, select: { summary: true } });
  const amendments = await proposal.findMany({
    where: { amendsId: id },
    omit: WITHOUT_CONTENTS,
    orderBy: { createdAt: "asc" },
  });
  return {
    ...(published ?? listedOf(row, reach, app.now())),
    changes: JSON.parse(contents?.summary ?? "[]"),
    documents: await documentsOf(app.db.read, row.amendsId ?? id),
    unfollowed: JSON.parse(row.unfollowed),
    amendments: amendments.map((amendment) => listedOf(amendment, reach, app.now())),
  };
}
