import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import { parseOrRefuse } from "@/lib/refusal";
import { type DraftRef, idsSchema, refsOf, requireDrafts } from "./guards";
import { KINDS, type Kind, tableOf } from "./kinds";
import { changesAbout, dropChanges } from "./proposed";

/** Deletes all of the drafts, or none. */
export async function deleteDrafts(app: App, actor: Actor, kind: Kind, input: unknown): Promise<void> {
  permit(actor, KINDS[kind].write);
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  await app.db.write(actor, (write) => removeDrafts(write, actor, kind, refsOf(ids)));
}

/** The writing half, for use cases that delete drafts as part of a larger change. */
export async function removeDrafts(write: Write, actor: Actor, kind: Kind, refs: DraftRef[]): Promise<void> {
  const ids = refs.map(({ id }) => id);
  const { tx } = write;
  for (const draft of await requireDrafts(tx, actor, kind, refs)) write.audit(kind, "delete", draft);
  await inBatches(ids, async (batch) => {
    const among = { in: batch };
    await tableOf(tx, kind).deleteMany({ where: { id: among } });
    await tx.metadata.deleteMany({ where: { kind, subjectId: among } });
    if (kind === "policy") return [await tx.sourceRule.deleteMany({ where: { subjectId: among } })];
    const where = { zoneId: among };
    return [
      await tx.setMember.deleteMany({ where }),
      await tx.zoneFact.deleteMany({ where }),
      await tx.sourceLink.deleteMany({ where }),
    ];
  });
  await dropChanges(write, actor, await changesAbout(write.tx, ids));
}
