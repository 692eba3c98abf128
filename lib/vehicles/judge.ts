import type { Provider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { Prisma } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import type { SourceFile } from "@/lib/formats/types";
import { runJob } from "@/lib/jobs/run-job";
import { readChoices } from "@/lib/providers/compare/feed";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { addToDay } from "./day-counts";
import { groundOf } from "./ground";
import type { Judged, Outcome, VehiclesJob } from "./job";
import { FILE_LASTS } from "./reading";
import { readVehicleSettings } from "./settings";

/** Holds a provider's files to the rules, in a job. It stores nothing. */
export async function judgeFiles(
  app: App,
  provider: Provider,
  files: SourceFile[],
  { source, now = app.now(), signal }: { source: VehiclesJob["source"]; now?: number; signal?: AbortSignal },
): Promise<Outcome> {
  const { read } = app.db;
  const { toleranceMetres } = await readVehicleSettings(read);
  const select = { reading: true, bays: true };
  const last = await read.vehicleFeed.findUnique({ where: { providerId: provider.id }, select });
  const job: VehiclesJob = {
    ...(await groundOf(app, provider, source === "file" ? now - FILE_LASTS : now, now)),
    files,
    source,
    now,
    toleranceMetres,
    timeZone: await readTimeZones(read),
    locale: (await readSettings(read)).locale,
    operatedTypes: (await readChoices(read, provider.id)).vehicleTypes,
    last: last ?? { reading: null, bays: "{}" },
  };
  const pool = source === "feed" ? "vehicles" : "staff";
  return runJob("judge-vehicles", job, { pool, signal });
}

/** Unlike `upsert`, it does not read the row back, which may hold a megabyte. */
export async function storeVehicleFeed(
  { tx }: Write,
  providerId: string,
  data: Omit<Prisma.VehicleFeedCreateManyInput, "providerId">,
): Promise<void> {
  const { count } = await tx.vehicleFeed.updateMany({ where: { providerId }, data });
  if (count === 0) await tx.vehicleFeed.createMany({ data: { providerId, ...data } });
}

/** Replaces a provider's positions, and adds to the day's counts. */
export async function storeReading(write: Write, providerId: string, judged: Judged): Promise<void> {
  const { at, reading, bays } = judged;
  const select = { readAt: true, firstReadAt: true };
  const before = await write.tx.vehicleFeed.findUnique({ where: { providerId }, select });
  const firstReadAt = before?.firstReadAt ?? at;
  await storeVehicleFeed(write, providerId, { readAt: at, firstReadAt, problem: null, bays, reading });
  // A file that is uploaded again, perhaps with its types, is still one reading.
  if (before?.readAt !== at) await addToDay(write, providerId, judged);
}
