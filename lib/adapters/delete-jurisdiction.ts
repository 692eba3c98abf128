import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import {
  parseJurisdictionId,
  requireHistory,
  type Written,
  withFreeTimestamp,
} from "@/lib/jurisdictions/check-revision";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { appendAlone } from "./publish-alone";

/** Ends a jurisdiction now. Its revisions stay, and its zones, people and tokens keep its key. */
export async function deleteJurisdiction(app: App, actor: Actor, givenId: unknown): Promise<Written<Jurisdiction>> {
  permit(actor, "jurisdictions:write");
  const id = parseJurisdictionId(givenId);
  return app.db.write(actor, async (write) => {
    const { history, last } = await requireHistory(write, actor, id);
    const body = withFreeTimestamp(history, { ...last.body, timestamp: write.now });
    await appendAlone(write, actor, "delete", [body]);
    return { content: body, at: write.now };
  });
}
