import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { covers, parseReach, type Reach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { snapshotForPreview } from "@/lib/changes/snapshot";
import { changesAbout } from "@/lib/lifecycle/proposed";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { standingOf } from "@/lib/timeline/amendment";
import { TIME_ZONE_ID } from "@/lib/words/time-zones";
import type { ListedProposal, ProposalList } from "./listed-proposal";
import { type ProposalRow, unpublishedInReach, WITHOUT_CONTENTS } from "./store";

const PAGE_SIZE = 50;

const querySchema = z.object({
  view: z.enum(["waiting", "coming", "past"]).default("waiting"),
  before: z.coerce
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .optional(),
});

/** `standing` is where a published proposal stands. Without it, none of that is still to come. */
export function listedOf(
  row: ProposalRow,
  jurisdictions: Reach,
  now: number,
  standing?: ReturnType<typeof standingOf>,
): ListedProposal {
  const nextDate = standing?.date;
  const { id, revision, named, title, reference, amendsId, authorName, reviewNote, reviewComment, emergency } = row;
  const { createdAt, updatedAt, decidedAt, deciderName } = row;
  const isPublished = row.stage === "published";
  // Its parts may also have been cancelled one by one.
  const isEmptied = standing?.hasBegun === false && (row.takesEffect ?? 0) > Math.max(now, decidedAt ?? 0);
  const isCalledOff = row.calledOffAt !== null || isEmptied;
  const ofPublished = nextDate !== undefined ? "coming" : isCalledOff ? "called-off" : "past";
  return {
    id,
    status: isPublished ? ofPublished : (row.stage as "draft" | "review"),
    revision,
    named,
    title,
    reference,
    date: isPublished && !amendsId ? (nextDate ?? row.takesEffect) : row.effectiveDate,
    amendsId,
    jurisdictions,
    authorName,
    reviewNote,
    reviewComment,
    emergency,
    createdAt,
    updatedAt,
    decidedAt,
    deciderName,
  };
}

/** Each part can be moved or cancelled alone, so a decision with dates ahead is read against the record. With `id`, only that one. */
export async function openDecisions(app: App, id?: string): Promise<ListedProposal[]> {
  const now = app.now();
  const where = { stage: "published", amendsId: null, ...(id ? { id } : { lastDate: { gt: now } }) };
  const rows = await app.db.read.proposal.findMany({ where, omit: { summary: true } });
  if (rows.length === 0) return [];
  const { record } = await snapshotForPreview(app);
  return rows.map((row) => {
    const decided = { parts: JSON.parse(row.parts), takesEffect: row.takesEffect ?? now };
    return listedOf(row, parseReach(row.jurisdictions), now, standingOf(record, decided, now));
  });
}

/** One row for each decision. A published move or calling off is part of the decision that it amends. */
export async function listProposals(app: App, actor: Actor, query: unknown): Promise<ProposalList> {
  permit(actor, "policies:read");
  const { view, before } = parseOrRefuse(querySchema, query);
  const now = app.now();
  if (view === "waiting") {
    const waiting = await unpublishedInReach(app.db.read, actor);
    return { now, proposals: waiting.map(({ row, reach }) => listedOf(row, reach, now)) };
  }
  const isInReach = ({ jurisdictions }: ListedProposal): boolean => covers(actor.jurisdictions, jurisdictions);
  const open = new Map((await openDecisions(app)).map((one) => [one.id, one]));
  if (view === "coming") {
    const coming = [...open.values()].filter((one) => one.status === "coming" && isInReach(one));
    return { now, proposals: coming.sort((one, other) => (one.date ?? 0) - (other.date ?? 0)) };
  }

  const proposals: ListedProposal[] = [];
  // A named proposal that only changed a set has no place in the ledger, and so none among the pages.
  const unrecorded = before === undefined ? await pastRows(app, null) : [];
  let older = before;
  let rows: ProposalRow[];
  do {
    rows = await pastRows(app, { lt: older ?? 2 ** 31 - 1 });
    const listed = [...unrecorded.splice(0), ...rows].map(
      (row) => open.get(row.id) ?? listedOf(row, parseReach(row.jurisdictions), now),
    );
    proposals.push(...listed.filter((one) => isInReach(one) && one.status !== "coming"));
    older = rows.length === PAGE_SIZE ? (rows.at(-1)?.lastSequence ?? undefined) : undefined;
  } while (older !== undefined && proposals.length < PAGE_SIZE / 2);
  return { now, proposals: proposals.sort((one, other) => (other.decidedAt ?? 0) - (one.decidedAt ?? 0)), older };
}

function pastRows(app: App, lastSequence: { lt: number } | null): Promise<ProposalRow[]> {
  return app.db.read.proposal.findMany({
    where: { stage: "published", amendsId: null, lastSequence },
    omit: WITHOUT_CONTENTS,
    orderBy: { lastSequence: "desc" },
    take: PAGE_SIZE,
  });
}

/** The unpublished proposals that hold one of these drafts, or a change of one of these things. */
export async function proposalsAbout(app: App, actor: Actor, givenIds: unknown): Promise<ListedProposal[]> {
  permit(actor, "policies:read");
  const ids = parseOrRefuse(z.array(uuidSchema.or(z.literal(TIME_ZONE_ID))).max(200), givenIds, "id");
  const proposalIds = [...new Set((await changesAbout(app.db.read, ids)).map(({ proposalId }) => proposalId))];
  const found = await unpublishedInReach(app.db.read, actor, { id: { in: proposalIds } });
  return found.map(({ row, reach }) => listedOf(row, reach, app.now()));
}

/** How many decisions, within the actor's reach, wait for review. */
export async function countWaiting(app: App, actor: Actor): Promise<number> {
  permit(actor, "geographies:read:unpublished");
  const where = { stage: "review" };
  if (actor.jurisdictions === null) return app.db.read.proposal.count({ where });
  return (await unpublishedInReach(app.db.read, actor, where)).length;
}
