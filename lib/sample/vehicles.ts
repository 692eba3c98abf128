import { readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { HOUR } from "@/lib/clock";
import { SERVER } from "@/lib/db/write";
import { centreOf } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";
import { baysAt } from "@/lib/vehicles/ground";
import { judgeFiles, storeReading, storeVehicleFeed } from "@/lib/vehicles/judge";
import { SAMPLE_PROVIDER_IDS } from "./providers";
import { placeAt } from "./zones";

/** A week of one reading a day, and then enough of them for a vehicle to outstay two hours. */
const HOURS_AGO = [144, 120, 96, 72, 48, 24, 3, 1.5, 0];

/** Where vehicles gather, in metres from the middle of the city, and how many each provider has there. */
const CROWDS = [
  { name: "southside", east: -650, north: -1280, radius: 330, counts: [52, 31] },
  { name: "campus", east: 1350, north: 950, radius: 300, counts: [34, 22] },
  { name: "north", east: -150, north: 1250, radius: 450, counts: [40, 18] },
  { name: "west", east: -1600, north: -400, radius: 280, counts: [21, 12] },
  { name: "old-town", east: -50, north: 0, radius: 330, counts: [4, 0] },
  { name: "park", east: -1520, north: 600, radius: 300, counts: [3, 0] },
  { name: "station", east: 1170, north: -780, radius: 170, counts: [5, 2] },
  { name: "market", east: 1750, north: -130, radius: 140, counts: [2, 1] },
];
const TYPES = ["scooter_standing", "bicycle"];
/** Turning by this spreads points evenly over a disc. */
const GOLDEN_ANGLE = 2.39996;

/** A vehicle_status.json. `swing` makes one day differ from the next. */
function madeUpFile(center: LngLat, bays: LngLat[], provider: number, swing: number): string {
  const inCrowds = CROWDS.flatMap(({ name, east, north, radius, counts }) => {
    const count = Math.round((counts[provider] ?? 0) * (1 + 0.3 * Math.sin(swing * east)));
    return Array.from({ length: count }, (_, number) => {
      const distance = radius * Math.sqrt((number + 0.5) / count);
      const angle = number * GOLDEN_ANGLE + provider;
      const place = placeAt(center, east + distance * Math.cos(angle), north + distance * Math.sin(angle));
      return { id: `${name}-${number + 1}`, place };
    });
  });
  const inBays = bays.flatMap((place, bay) =>
    Array.from({ length: bay % 5 === 4 ? 0 : (bay * (provider + 2)) % 7 }, (_, number) => ({
      id: `bay-${bay + 1}-${number + 1}`,
      place,
    })),
  );
  const vehicles = [...inCrowds, ...inBays].map(({ id, place: [lon, lat] }) => ({
    vehicle_id: `made-up-${id}`,
    vehicle_type_id: TYPES[provider],
    lon,
    lat,
  }));
  return JSON.stringify({ ttl: 0, data: { vehicles } });
}

/** The last file is kept and read in place of a feed, so the vehicles meet new rules and nothing leaves the server. */
export async function addSampleVehicles(app: App, center: LngLat): Promise<void> {
  const start = app.now();
  const bays = (await baysAt(app, start)).flatMap(({ bounds }) => (bounds ? [centreOf(bounds)] : []));
  const providers = (await readProviders(app.db.read)).filter(({ id }) => SAMPLE_PROVIDER_IDS.includes(id));
  for (const [number, provider] of providers.entries()) {
    for (const hours of HOURS_AGO) {
      const sampleFile = madeUpFile(center, bays, number, Math.floor(hours / 24));
      const file = { name: "The sample", bytes: Buffer.from(sampleFile) };
      const result = await judgeFiles(app, provider, [file], { source: "sample", now: start - hours * HOUR });
      if (!result.judged) throw new Error(result.problem);
      const { judged } = result;
      await app.db.write(SERVER, async (write) => {
        await storeVehicleFeed(write, provider.id, { source: "sample", sampleFile, triedAt: start });
        await storeReading(write, provider.id, judged);
      });
    }
  }
}
