import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { AuditSubject, Write } from "@/lib/db/write";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { idsSchema, refsOf, requireDrafts } from "./guards";
import { KINDS, type Kind, tableOf } from "./kinds";

export const remarkSchema = z
  .string()
  .trim()
  .max(2000, "must be at most 2000 characters")
  .refine((text) => !/[\0\p{Surrogate}]/u.test(text), "must not contain a NUL or a broken character");

const submitSchema = z.object({ ids: idsSchema, note: remarkSchema.default("") });
const sendBackSchema = z.object({ ids: idsSchema, comment: remarkSchema.min(1, "say what should change") });

/** The writing half of submitting, for use cases that write a draft which their actor may not publish. */
export async function handOver(write: Write, kind: Kind, draft: AuditSubject, note: string): Promise<void> {
  const data = { stage: "review", reviewNote: note || null, reviewComment: null, updatedAt: write.now };
  await tableOf(write.tx, kind).updateMany({ where: { id: draft.id }, data });
  write.audit(kind, "submit", draft, { note });
}

export async function submitForReview(app: App, actor: Actor, kind: Kind, input: unknown): Promise<void> {
  permit(actor, KINDS[kind].write);
  const { ids, note } = parseOrRefuse(submitSchema, input);
  await app.db.write(actor, async (write) => {
    for (const draft of await requireDrafts(write.tx, actor, kind, refsOf(ids)))
      await handOver(write, kind, draft, note);
  });
}

export async function sendBack(app: App, actor: Actor, kind: Kind, input: unknown): Promise<void> {
  permit(actor, KINDS[kind].publish);
  const { ids, comment } = parseOrRefuse(sendBackSchema, input);
  await app.db.write(actor, async (write) => {
    for (const draft of await requireDrafts(write.tx, actor, kind, refsOf(ids))) {
      if (draft.stage !== "review") throw new Refusal("conflict", `“${draft.name}” is not waiting for review.`);
      const data = { stage: "draft", reviewComment: comment, updatedAt: write.now };
      await tableOf(write.tx, kind).updateMany({ where: { id: draft.id }, data });
      write.audit(kind, "send-back", draft, { comment });
    }
  });
}
