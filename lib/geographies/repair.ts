import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { runJob } from "@/lib/jobs/run-job";
import { changedDraftColumns } from "@/lib/lifecycle/draft-columns";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { parseId, requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { predecessorsOf } from "@/lib/lifecycle/succession";
import { Refusal } from "@/lib/refusal";
import { storeDraftChange } from "./store-draft";

/** Makes a draft's shape valid. That is an edit like any other, so whoever asks becomes one of its authors. */
export async function repairGeography(app: App, actor: Actor, givenId: unknown): Promise<{ revision: number }> {
  permit(actor, "geographies:write");
  const id = parseId("geography", givenId);
  const [{ name, revision }] = (await requireDrafts(app.db.read, actor, "geography", [{ id }])) as [LifecycleRow];
  const shape = (await shapeTexts(app.db.read, [id])).get(id) as string;
  const stored = await runJob("repair-shape", shape);
  if (stored.vertices === 0) throw new Refusal("conflict", `Nothing would be left of “${name}”. Draw it again.`);
  if (stored.shape === shape) return { revision };
  return app.db.write(actor, async (write) => {
    const [draft] = (await requireDrafts(write.tx, actor, "geography", [{ id, revision }])) as [LifecycleRow];
    const row = await changedDraftColumns(write, actor, "geography", draft, { name, prevIds: predecessorsOf(draft) });
    await storeDraftChange(write, id, { ...row, ...stored });
    return { revision: row.revision };
  });
}
