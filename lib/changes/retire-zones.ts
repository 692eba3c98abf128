import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { idsSchema, requireRows } from "@/lib/lifecycle/guards";
import { timestampSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import type { Dependent, Plan } from "@/lib/timeline/wishes";
import { recordsToRetire } from "@/lib/timeline/zone-changes";
import { dependentsFor, type Following, followSchema } from "./following";
import { type Outcome, outcomeOf } from "./outcome";
import { planFor, type Snapshot, snapshotForPreview, snapshotForWrite } from "./planning";
import { writePlan } from "./write-plan";

/** A caller's "now" is always a little old when it arrives. */
const TRANSIT_TIME = 1000;

const inputSchema = z.object({ ids: idsSchema, retire_date: timestampSchema.nullish(), follow: followSchema });

async function planRetirement(
  snapshot: Snapshot,
  actor: Actor,
  { ids, retire_date: asked }: z.output<typeof inputSchema>,
  following: Following,
  arrival: number,
): Promise<{ plan: Plan; retireDate: number }> {
  const retireDate = Math.max(asked ?? 0, snapshot.now);
  const { zones } = snapshot.record;
  for (const { id, name } of await requireRows(snapshot.tx, actor, "geography", ids)) {
    const zone = zones.get(id);
    if (!zone) throw new Refusal("conflict", `“${name}” is a draft: delete it instead.`);
    const run = recordsToRetire(zones, zone, snapshot.now);
    if (run.at(-1)?.retireDate !== null || snapshot.catalog.get(id)?.nextChange?.what === "retires") {
      throw new Refusal(
        "conflict",
        `“${name}” has a retirement date, which can be set only once. Change its dates instead.`,
      );
    }
    if (asked && asked <= arrival - TRANSIT_TIME) throw badField("retire_date", "must not be in the past");
    if (retireDate <= (run[0]?.start ?? 0))
      throw badField("retire_date", `must be after “${name}” takes effect, or else cancel it`);
  }
  return { plan: planFor(snapshot, actor, { action: "retire", ids, at: retireDate }, following), retireDate };
}

/** Sets the retirement date, now by default, of all of the zones or of none. `following` stands in for the input's list. */
export async function retireGeographies(
  app: App,
  actor: Actor,
  input: unknown,
  following?: Following,
): Promise<{ plan: Plan; retireDate: number }> {
  permit(actor, "geographies:publish");
  const asked = parseOrRefuse(inputSchema, input);
  const arrival = app.now();
  return app.db.write(actor, async (write) => {
    const snapshot = await snapshotForWrite(write);
    const planned = await planRetirement(snapshot, actor, asked, following ?? asked.follow, arrival);
    await writePlan(write, actor, planned.plan, snapshot);
    return planned;
  });
}

/** What retiring the zones would do, and what refers to them. */
export async function previewRetirement(
  app: App,
  actor: Actor,
  input: unknown,
): Promise<{ dependents: Dependent[]; outcome: Outcome }> {
  permit(actor, "geographies:publish");
  const snapshot = await snapshotForPreview(app);
  const { plan } = await planRetirement(snapshot, actor, parseOrRefuse(inputSchema, input), "within reach", 0);
  return { dependents: dependentsFor(actor, plan.dependents), outcome: await outcomeOf(snapshot, plan) };
}
