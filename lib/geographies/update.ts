import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inTurns } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import { changedDraftColumns } from "@/lib/lifecycle/draft-columns";
import { parseId, requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { badField } from "@/lib/refusal";
import { zoneOf } from "./catalog";
import { weightOfDraft } from "./create";
import { contentColumns, type PreparedDraft, prepareDraft } from "./draft-input";
import { storeDraftChange } from "./store-draft";
import type { Zone } from "./zone";

/** Replaces a draft's contents. */
export async function updateGeography(app: App, actor: Actor, givenId: unknown, body: unknown): Promise<Zone> {
  permit(actor, "geographies:write");
  const id = parseId("geography", givenId);
  // Ahead of the slow part too, so that a published or unknown id is what the answer is about.
  await requireDrafts(app.db.read, actor, "geography", [{ id }]);
  const draft = await prepareDraft(body);
  if (draft.id && draft.id !== id) throw badField("geography_id", "differs from the id in the path");
  return app.db.write(actor, async (write) => {
    const [before] = await requireDrafts(write.tx, actor, "geography", [{ id, revision: draft.revision }]);
    const lifecycle = await changedDraftColumns(write, actor, "geography", before as LifecycleRow, draft);
    const row = { ...lifecycle, ...contentColumns(draft) };
    await storeDraftChange(write, id, row);
    return zoneOf(row, write.now);
  });
}

/** The writing half, for many. Each is deleted and inserted whole, since an update takes a statement for each row. */
export async function replaceDrafts(
  write: Write,
  actor: Actor,
  drafts: (PreparedDraft & { id: string })[],
): Promise<void> {
  permit(actor, "geographies:write");
  await inTurns(drafts, weightOfDraft, async (batch) => {
    const before = await requireDrafts(write.tx, actor, "geography", batch);
    const rows = [];
    for (const [index, draft] of batch.entries()) {
      const lifecycle = await changedDraftColumns(write, actor, "geography", before[index] as LifecycleRow, draft);
      rows.push({ ...lifecycle, ...contentColumns(draft) });
      write.audit("geography", "update", lifecycle, { revision: lifecycle.revision });
    }
    await write.tx.geography.deleteMany({ where: { id: { in: batch.map(({ id }) => id) } } });
    await write.insert("Geography", rows);
  });
}
