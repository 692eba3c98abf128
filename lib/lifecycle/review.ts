import { z } from "zod";
import { inBatches } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import { type Kind, type LifecycleRow, tableOf } from "./kinds";

export const remarkSchema = z
  .string()
  .trim()
  .max(2000, "must be at most 2000 characters")
  .refine((text) => !/[\0\p{Surrogate}]/u.test(text), "must not contain a NUL or a broken character");

export const submitSchema = z.object({ note: remarkSchema.default("") });
export const sendBackSchema = z.object({ comment: remarkSchema.min(1, "say what should change") });

export type ReviewColumns = Pick<LifecycleRow, "stage"> & Partial<Pick<LifecycleRow, "reviewNote" | "reviewComment">>;

/** A draft is in review when its proposal is, and shows that proposal's note and comment. */
export async function markDrafts(write: Write, kind: Kind, ids: string[], review: ReviewColumns): Promise<void> {
  const data = { ...review, updatedAt: write.now };
  await inBatches(ids, async (batch) => [
    await tableOf(write.tx, kind).updateMany({ where: { id: { in: batch } }, data }),
  ]);
}
