import { z } from "zod";
import { type Actor, COMMAND_LINE, permit } from "@/lib/access/actor";
import { covers } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { LngLat } from "@/lib/geometry/types";
import { remarkSchema } from "@/lib/lifecycle/review";
import { uuidSchema } from "@/lib/mds/values";
import { requireProposal, type StoredProposal, subjectOf } from "@/lib/proposals/store";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { keptPlan } from "./kept-plan";
import type { Shared } from "./open-link";

type CommentRow = Prisma.ProposalCommentGetPayload<object>;

export interface Comment extends Omit<CommentRow, "proposalId" | "version" | "sender" | "longitude" | "latitude"> {
  place: LngLat | null;
  /** The proposal has changed since it was made. Null where the proposal cannot be worked out to tell. */
  isOutdated: boolean | null;
}

export interface CommentList {
  hasLink: boolean;
  /** Oldest first. */
  comments: Comment[];
}

const answerSchema = z.object({ answered: z.boolean(), answer: remarkSchema.optional() });

export async function listComments(app: App, actor: Actor, id: unknown): Promise<CommentList> {
  permit(actor, "policies:read");
  const { read } = app.db;
  const { row: proposal } = await requireProposal(read, actor, id);
  const where = { proposalId: proposal.id };
  const consultation = await read.consultation.findUnique({ where });
  const rows = await read.proposalComment.findMany({ where, orderBy: { number: "asc" } });
  const present = consultation && rows.length > 0 ? await presentVersion(app, { consultation, proposal }) : null;
  const comments = rows.map(
    ({ proposalId: _id, sender: _sender, version, longitude, latitude, ...comment }): Comment => ({
      ...comment,
      place: longitude === null || latitude === null ? null : [longitude, latitude],
      isOutdated: present === null ? null : version !== present,
    }),
  );
  return { hasLink: Boolean(consultation?.linkId), comments };
}

async function presentVersion(app: App, shared: Shared): Promise<string | null> {
  if (shared.proposal.stage === "published") return shared.consultation.finalVersion;
  const plan = await keptPlan(app, shared).catch(() => undefined);
  return plan?.version ?? null;
}

async function requireComment(
  tables: Tables,
  actor: Actor,
  givenId: unknown,
): Promise<{ comment: CommentRow; stored: StoredProposal }> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const comment = await tables.proposalComment.findUnique({ where: { id } });
  if (!comment) throw new Refusal("not_found", "This comment is no longer there. Someone may have deleted it.");
  return { comment, stored: await requireProposal(tables, actor, comment.proposalId) };
}

/** Marks a comment as answered, with what was said if that is given, or opens it again. Nothing is sent to the visitor. */
export async function answerComment(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { answered, answer } = parseOrRefuse(answerSchema, input);
  await app.db.write(actor, async (write) => {
    const { comment, stored } = await requireComment(write.tx, actor, id);
    if (answered && comment.answeredAt !== null) {
      throw new Refusal("conflict", `${comment.answeredBy} has already answered this. Reopen it to change the answer.`);
    }
    const mark = answered ? { answeredAt: write.now, answeredBy: actor.name } : { answeredAt: null, answeredBy: null };
    await write.tx.proposalComment.update({
      where: { id: comment.id },
      data: { ...mark, answer: answer === "" ? null : answer },
    });
    write.audit("proposal", answered ? "answer-comment" : "reopen-comment", subjectOf(stored), {
      number: comment.number,
    });
  });
}

/** For spam, and for a visitor who asks to be forgotten. The trail keeps only its number. */
export async function deleteComment(app: App, actor: Actor, id: unknown): Promise<void> {
  permit(actor, "policies:publish");
  await app.db.write(actor, async (write) => {
    const { comment, stored } = await requireComment(write.tx, actor, id);
    await write.tx.proposalComment.delete({ where: { id: comment.id } });
    write.audit("proposal", "delete-comment", subjectOf(stored), { number: comment.number });
  });
}

export interface Unanswered {
  proposalId: string;
  title: string;
  count: number;
  oldestAt: number;
}

/** The comments that wait for an answer within an actor's reach, as one row for each proposal. The longest wait is first. */
export async function listUnanswered(app: App, actor: Actor): Promise<Unanswered[]> {
  permit(actor, "policies:read");
  const { read } = app.db;
  const groups = await read.proposalComment.groupBy({
    by: ["proposalId"],
    where: { answeredAt: null },
    _count: { _all: true },
    _min: { at: true },
  });
  const rows: Unanswered[] = [];
  for (const { proposalId, _count, _min } of groups) {
    const { row, reach } = await requireProposal(read, COMMAND_LINE, proposalId);
    if (!covers(actor.jurisdictions, reach)) continue;
    rows.push({ proposalId, title: row.title, count: _count._all, oldestAt: _min.at ?? 0 });
  }
  return rows.sort((one, other) => one.oldestAt - other.oldestAt);
}
