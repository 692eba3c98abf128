import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { parseOrRefuse } from "@/lib/refusal";
import { idsSchema, refsOf, requireDrafts } from "./guards";
import { KINDS, type Kind, tableOf } from "./kinds";

/** Deletes all of the drafts, or none. */
export async function deleteDrafts(app: App, actor: Actor, kind: Kind, input: unknown): Promise<void> {
  permit(actor, KINDS[kind].write);
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  await app.db.write(actor, async (write) => {
    for (const draft of await requireDrafts(write.tx, actor, kind, refsOf(ids))) {
      await tableOf(write.tx, kind).deleteMany({ where: { id: draft.id } });
      await write.tx.metadata.deleteMany({ where: { kind, subjectId: draft.id } });
      if (kind === "geography") await write.tx.setMember.deleteMany({ where: { zoneId: draft.id } });
      write.audit(kind, "delete", draft);
    }
  });
}
