import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { requireLayer } from "./read";

export async function deleteLayer(tx: Tables, layerId: string): Promise<void> {
  await tx.street.deleteMany({ where: { layerId } });
  await tx.streetPatch.deleteMany({ where: { layerId } });
  await tx.streetLayer.deleteMany({ where: { id: layerId } });
}

/** The zones that were made from its streets keep their shapes. */
export async function removeStreets(app: App, actor: Actor, id: unknown): Promise<void> {
  permit(actor, "geographies:write");
  await app.db.write(actor, async ({ tx, audit }) => {
    const layer = await requireLayer(tx, actor, id);
    permitReach(actor, layer.jurisdictionKey, "This layer of streets");
    await deleteLayer(tx, layer.id);
    audit("streets", "remove", layer);
  });
}
