import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { changesAbout, dropChanges } from "@/lib/lifecycle/proposed";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { schedulesNaming } from "@/lib/policies/sets";
import { Refusal } from "@/lib/refusal";
import { requireSet } from "@/lib/sets/store";
import type { ZoneSet } from "@/lib/timeline/sets";

/** Deletes a set that no policy needs. Its zones stay. */
export async function deleteSet(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permit(actor, "geographies:write");
  await app.db.write(actor, async (write) => {
    const set = await requireSet(write.tx, actor, givenId);
    if (await isNamedByPolicies(write, set.id, write.now)) {
      throw new Refusal("conflict", `A rule names “${set.name}”. End, change or delete the rule first.`);
    }
    await removeSet(write, actor, set);
  });
}

/** By a draft, or by a published rule at any time from `since` on. */
export async function isNamedByPolicies({ tx, memory }: Write, setId: string, since: number): Promise<boolean> {
  const drafts = await tx.policy.count({ where: { stage: UNPUBLISHED, body: { contains: setId } } });
  return drafts + schedulesNaming(await loadPolicyCatalog(tx, memory), setId, since).length > 0;
}

/** The writing half, for use cases that delete a set as part of a larger change. */
export async function removeSet(write: Write, actor: Actor, set: ZoneSet): Promise<void> {
  const { tx } = write;
  await tx.setMember.deleteMany({ where: { setId: set.id } });
  await tx.zoneSet.deleteMany({ where: { id: set.id } });
  await tx.sourceRule.deleteMany({ where: { subjectId: set.id } });
  await dropChanges(write, actor, await changesAbout(tx, [set.id]));
  write.audit("set", "delete", set);
  write.touch("geographies");
}
