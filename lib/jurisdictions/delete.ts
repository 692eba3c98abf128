import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { appendRevision, parseJurisdictionId, requireHistory, type Written } from "./append-revision";

/** Ends a jurisdiction now. Its revisions stay, and its zones, people and tokens keep its key. */
export async function deleteJurisdiction(app: App, actor: Actor, givenId: unknown): Promise<Written<Jurisdiction>> {
  permit(actor, "jurisdictions:write");
  const id = parseJurisdictionId(givenId);
  return app.db.write(actor, async (write) => {
    const { history, last } = await requireHistory(write, actor, id);
    const revision = await appendRevision(write, "delete", history, { ...last.body, timestamp: write.now });
    return { content: revision.body, at: write.now };
  });
}
