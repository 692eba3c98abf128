import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { refuseStale } from "@/lib/db/stale";
import { parseOrRefuse } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";

// Apart from the agency's other settings, which are public, and whose every change rebuilds the feeds.

const schema = z.object({
  pollSeconds: z.int("must be a whole number from 5 to 3600").min(5).max(3600),
  toleranceMetres: z.number("must be from 0 to 100 metres").min(0).max(100),
});

export type VehicleSettings = z.output<typeof schema>;

const DEFAULTS: VehicleSettings = { pollSeconds: 60, toleranceMetres: 10 };

export async function readVehicleSettings(tables: Tables): Promise<VehicleSettings> {
  const select = { pollSeconds: true, toleranceMetres: true };
  return (await tables.vehicleSetting.findUnique({ where: { id: 1 }, select })) ?? DEFAULTS;
}

/** What is left out stays as it is. */
export async function saveVehicleSettings(app: App, actor: Actor, given: unknown): Promise<void> {
  permit(actor, "settings:manage");
  permitReach(actor, null, "This setting");
  const input = parseOrRefuse(schema.partial(), given);
  await app.db.write(actor, async ({ tx, audit }) => {
    const before = await readVehicleSettings(tx);
    refuseStale(given, before, "Vehicles");
    const after = { ...before, ...input };
    await tx.vehicleSetting.upsert({ where: { id: 1 }, create: { id: 1, ...after }, update: after });
    audit("settings", "update", { id: "vehicles", name: "Vehicles" }, changeDetail(before, after));
  });
}
