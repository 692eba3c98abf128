import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { schedulesNaming } from "@/lib/policies/sets";
import { Refusal } from "@/lib/refusal";
import { requireSet } from "@/lib/sets/store";

/** Deletes a set that no policy needs. Its zones stay. */
export async function deleteSet(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permit(actor, "geographies:write");
  await app.db.write(actor, async (write) => {
    const { tx, now, memory } = write;
    const set = await requireSet(tx, actor, givenId);
    const drafts = await tx.policy.count({ where: { stage: { in: ["draft", "review"] }, body: { contains: set.id } } });
    if (drafts + schedulesNaming(await loadPolicyCatalog(tx, memory), set.id, now).length > 0) {
      throw new Refusal("conflict", `A policy names “${set.name}”. End, change or delete the policy first.`);
    }
    await tx.setMember.deleteMany({ where: { setId: set.id } });
    await tx.zoneSet.deleteMany({ where: { id: set.id } });
    await tx.changeRequest.deleteMany({ where: { subjectId: set.id } });
    write.audit("set", "delete", set);
    write.touch("geographies");
  });
}
