import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { permitManaging, requireNotEnded, subjectOfProvider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { forgetVehicles, NO_VEHICLES } from "@/lib/db/forget-vehicles";
import { requireProvider } from "@/lib/providers/provider";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { storeVehicleFeed } from "./judge";

const inputSchema = z.object({ isOn: z.boolean("must be true or false") });

/** Starts or stops reading a provider's vehicles. Stopping deletes their positions, even uploaded ones, and keeps the counts. */
export async function switchVehicleFeed(app: App, actor: Actor, givenId: unknown, given: unknown): Promise<void> {
  permit(actor, "settings:manage");
  await app.db.write(actor, async (write) => {
    const { tx } = write;
    const provider = await requireProvider(tx, givenId);
    permitManaging(actor, provider);
    const { isOn } = parseOrRefuse(inputSchema, given);
    const providerId = provider.id;
    if (isOn) {
      requireNotEnded(provider, write.now);
      const hasAddress = (await tx.providerFeed.count({ where: { providerId, sealed: { not: null } } })) > 0;
      if (!hasAddress) throw new Refusal("conflict", `${provider.name} has no GBFS address yet. Add it on their page.`);
      const isOnAlready = (await tx.vehicleFeed.count({ where: { providerId, source: "feed" } })) > 0;
      if (!isOnAlready) await storeVehicleFeed(write, providerId, { ...NO_VEHICLES, source: "feed" });
    } else await forgetVehicles(tx, providerId);
    write.audit("provider", isOn ? "read-vehicles" : "stop-reading-vehicles", subjectOfProvider(provider));
  });
}
