import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit, permitReach, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { remarkSchema } from "@/lib/lifecycle/review";
import { isHeldToSecondPerson, mayPublishOwnWork } from "@/lib/lifecycle/second-person";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import type { ChangeWish } from "@/lib/timeline/wishes";
import { commitChange, PERMISSIONS, planChange, publishesAnything, wishSchema } from "./change-dates";
import { snapshotForWrite } from "./planning";

// A change of dates from the screens is published at once, or waits for review as a request.

export interface ChangeRequest {
  id: string;
  /** A request that was sent back is a "draft", until it is withdrawn or made anew. */
  stage: "review" | "draft";
  name: string;
  jurisdictionKey: string | null;
  wish: ChangeWish;
  authorId: string;
  authorName: string;
  reviewNote: string | null;
  reviewComment: string | null;
  createdAt: number;
}

/** What became of something that is written and published in one step. */
export interface Submitted {
  id: string;
  /** False when it waits for review instead. */
  published: boolean;
}

const basisSchema = z.string().max(64).optional();
const inputSchema = z.object({ wish: wishSchema, note: remarkSchema.default(""), basis: basisSchema });

export async function requestChange(app: App, actor: Actor, input: unknown): Promise<Submitted> {
  const { wish, note, basis } = parseOrRefuse(inputSchema, input);
  permit(actor, PERMISSIONS[wish.kind].write);
  return app.db.write(actor, (write) => commitOrRequest(write, actor, wish, { note, basis }));
}

async function needsNoReview(write: Write, actor: Actor, wish: ChangeWish): Promise<boolean> {
  // Jurisdictions have no review: any revision is an admin's own to make.
  if (wish.kind === "jurisdiction") return true;
  if (wish.kind !== "set") return mayPublishOwnWork(write.tx, actor, wish.kind);
  if (await mayPublishOwnWork(write.tx, actor, "policy")) return true;
  return !publishesAnything((await planChange(await snapshotForWrite(write), actor, wish)).plan);
}

/** The id is that of the first policy that is published, or else the subject's. */
export async function commitOrRequest(
  write: Write,
  actor: Actor,
  wish: ChangeWish,
  { note, basis }: { note?: string; basis?: string } = {},
): Promise<Submitted> {
  // A new request about dates stands in place of the last. A set may have several waiting, each about other zones.
  const earlier = { where: { subjectId: wish.id, ...(wish.kind === "set" && { wish: JSON.stringify(wish) }) } };
  if (await needsNoReview(write, actor, wish)) {
    const { publications } = await commitChange(write, actor, wish, basis);
    await write.tx.changeRequest.deleteMany(earlier);
    return { id: publications.policies[0]?.policy_id ?? wish.id, published: true };
  }
  const { subject } = await planChange(await snapshotForWrite(write), actor, wish);
  await write.tx.changeRequest.deleteMany(earlier);
  await write.tx.changeRequest.createMany({
    data: {
      id: randomUUID(),
      stage: "review",
      subjectId: wish.id,
      name: subject.name,
      jurisdictionKey: subject.jurisdictionKey ?? null,
      wish: JSON.stringify(wish),
      authorId: actor.personId,
      authorName: actor.name,
      reviewNote: note || null,
      createdAt: write.now,
    },
  });
  write.audit(wish.kind, "request-change", subject, { change: wish.action, note });
  return { id: wish.id, published: false };
}

async function readRequests(tables: Tables, id?: string): Promise<ChangeRequest[]> {
  const rows = await tables.changeRequest.findMany({ where: { id }, orderBy: { createdAt: "asc" } });
  return rows.map(({ subjectId: _id, ...row }) => ({
    ...row,
    stage: row.stage as ChangeRequest["stage"],
    wish: JSON.parse(row.wish),
  }));
}

/** The requests within the actor's reach, longest waiting first. */
export async function listRequests(app: App, actor: Actor): Promise<ChangeRequest[]> {
  permit(actor, "policies:read");
  return (await readRequests(app.db.read)).filter(({ jurisdictionKey }) => reaches(actor, jurisdictionKey));
}

async function requireRequest(
  write: Write,
  actor: Actor,
  givenId: unknown,
  need: "write" | "publish",
): Promise<ChangeRequest> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const [request] = await readRequests(write.tx, id);
  if (!request)
    throw new Refusal("not_found", "This change is no longer waiting. Someone may have published or withdrawn it.");
  permit(actor, PERMISSIONS[request.wish.kind][need]);
  permitReach(actor, request.jurisdictionKey, "This change");
  if (need === "publish" && request.stage !== "review") throw new Refusal("conflict", "This change was sent back.");
  return request;
}

const subjectOf = ({
  wish,
  name,
  jurisdictionKey,
}: ChangeRequest): Pick<ChangeRequest, "id" | "name" | "jurisdictionKey"> => ({ id: wish.id, name, jurisdictionKey });

export async function publishRequest(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  const { basis } = parseOrRefuse(z.object({ basis: basisSchema }), input);
  await app.db.write(actor, async (write) => {
    const request = await requireRequest(write, actor, id, "publish");
    if (request.authorId === actor.personId && (await isHeldToSecondPerson(write.tx, actor))) {
      throw new Refusal(
        "forbidden",
        "You asked for this change, and this agency requires that someone else publishes it.",
      );
    }
    await commitChange(write, actor, request.wish, basis);
    await write.tx.changeRequest.deleteMany({ where: { id: request.id } });
  });
}

export async function sendRequestBack(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  const { comment } = parseOrRefuse(z.object({ comment: remarkSchema.min(1, "say what should change") }), input);
  await app.db.write(actor, async (write) => {
    const request = await requireRequest(write, actor, id, "publish");
    await write.tx.changeRequest.updateMany({
      where: { id: request.id },
      data: { stage: "draft", reviewComment: comment },
    });
    write.audit(request.wish.kind, "send-back", subjectOf(request), { comment });
  });
}

export async function withdrawRequest(app: App, actor: Actor, id: unknown): Promise<void> {
  await app.db.write(actor, async (write) => {
    const request = await requireRequest(write, actor, id, "write");
    await write.tx.changeRequest.deleteMany({ where: { id: request.id } });
    write.audit(request.wish.kind, "withdraw-change", subjectOf(request));
  });
}
