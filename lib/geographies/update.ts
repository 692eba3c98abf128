import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { changedDraftColumns } from "@/lib/lifecycle/draft-columns";
import { parseId, requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { badField } from "@/lib/refusal";
import { zoneOf } from "./catalog";
import { contentColumns, prepareDraft } from "./draft-input";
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
    await write.tx.geography.updateMany({ where: { id }, data: row });
    write.audit("geography", "update", row, { revision: row.revision });
    return zoneOf(row, write.now);
  });
}
