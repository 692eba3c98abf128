import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { idsSchema, requireRows } from "@/lib/lifecycle/guards";
import { timestampSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { type LightRow, lightRows } from "./columns";
import { carryOver, type Dependent, findDependents, followSchema } from "./dependents";
import { retirementHash } from "./hash";
import { startOf } from "./zone";

/** A caller's "now" is always a little old when it arrives. */
const TRANSIT_TIME = 1000;

const inputSchema = z.object({ ids: idsSchema, retire_date: timestampSchema.nullish(), follow: followSchema });

/** Sets the retirement date, now by default, of all of the zones or of none. Returns the date. */
export async function retireGeographies(app: App, actor: Actor, input: unknown): Promise<number> {
  permit(actor, "geographies:publish");
  const { ids, retire_date: asked, follow } = parseOrRefuse(inputSchema, input);
  const arrival = app.now();
  return app.db.write(actor, async (write) => {
    await requireRows(write.tx, actor, "geography", ids);
    const retireDate = Math.max(asked ?? write.now, write.now);
    for (const row of await lightRows(write.tx, ids)) {
      requireRetirable(row);
      if (asked && asked <= arrival - TRANSIT_TIME) throw badField("retire_date", "must not be in the past");
      if (retireDate <= (startOf(row) ?? 0)) throw badField("retire_date", `must be after “${row.name}” takes effect`);
      await write.tx.geography.updateMany({ where: { id: row.id }, data: { retireDate } });
      write.appendLedger({
        kind: "geography",
        action: "retire",
        subjectId: row.id,
        contentHash: retirementHash(row.id, retireDate),
      });
      write.audit("geography", "retire", row, { retireDate });
    }
    await carryOver(
      write,
      actor,
      follow,
      ids.map((id) => ({ id, successorIds: [], at: retireDate })),
    );
    return retireDate;
  });
}

/** What refers to the zones that would be retired. */
export async function previewRetirement(app: App, actor: Actor, input: unknown): Promise<{ dependents: Dependent[] }> {
  permit(actor, "geographies:publish");
  const { ids, retire_date: asked } = parseOrRefuse(inputSchema, input);
  await requireRows(app.db.read, actor, "geography", ids);
  const changes = ids.map((id) => ({ id, successorIds: [], at: Math.max(asked ?? 0, app.now()) }));
  return { dependents: await findDependents(app.db.read, actor, changes, app.now()) };
}

function requireRetirable(row: LightRow): void {
  if (row.stage !== "published") throw new Refusal("conflict", `“${row.name}” is a draft: delete it instead.`);
  if (row.retireDate !== null)
    throw new Refusal("conflict", `“${row.name}” has a retirement date, which can be set only once.`);
}
