import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { requireJurisdiction } from "@/lib/db/revisions";
import { idsSchema, requireRows } from "@/lib/lifecycle/guards";
import { nameSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";

const inputSchema = z.object({ ids: idsSchema, jurisdiction: nameSchema.nullable() });

/** Moves zones, all or none, to a jurisdiction or (null) to the whole agency. Returns how many moved. */
export async function assignGeographies(app: App, actor: Actor, input: unknown): Promise<number> {
  permit(actor, "geographies:write");
  const { ids, jurisdiction: jurisdictionKey } = parseOrRefuse(inputSchema, input);
  permitReach(actor, jurisdictionKey, "What you move there");
  return app.db.write(actor, async (write) => {
    if (jurisdictionKey !== null) await requireJurisdiction(write.tx, jurisdictionKey, "jurisdiction");
    const rows = await requireRows(write.tx, actor, "geography", ids);
    const moving = rows.filter((row) => row.jurisdictionKey !== jurisdictionKey);
    for (const row of moving) {
      const isPublished = row.stage === "published";
      if (isPublished) {
        permit(actor, "geographies:publish");
        write.touch("geographies");
      }
      // A draft's checks depend on its jurisdiction, so whoever has it open must look again.
      const data = isPublished
        ? { jurisdictionKey }
        : { jurisdictionKey, revision: row.revision + 1, updatedAt: write.now };
      await write.tx.geography.updateMany({ where: { id: row.id }, data });
      write.audit(
        "geography",
        "assign",
        { ...row, jurisdictionKey },
        { from: row.jurisdictionKey, to: jurisdictionKey },
      );
    }
    return moving.length;
  });
}
