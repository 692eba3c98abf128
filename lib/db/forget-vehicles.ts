import type { Tables } from "./rows";

/** The columns of a `VehicleFeed` that holds no positions. Its `notBefore` stays, since a feed's `ttl` holds all the same. */
export const NO_VEHICLES = { triedAt: null, readAt: null, problem: null, sampleFile: null, reading: null };

/** Stops reading a provider's vehicles, and deletes their positions. Their counts stay. */
export async function forgetVehicles(tx: Tables, providerId: string): Promise<void> {
  await tx.vehicleFeed.updateMany({ where: { providerId }, data: { ...NO_VEHICLES, source: "off" } });
}
