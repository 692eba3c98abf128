import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { TimeZones } from "@/lib/words/time-zones";
import { DEFAULT_SETTINGS } from "./schema";

/** The agency's clock over time. The stored setting is the zone before the first revision, and never changes after it. */
export async function readTimeZones(tables: Tables): Promise<TimeZones> {
  const setting = await tables.setting.findUnique({ where: { key: "timeZone" } });
  const rows = await tables.timeZoneRevision.findMany({ orderBy: { ledgerSequence: "asc" } });
  return {
    first: setting ? JSON.parse(setting.value) : DEFAULT_SETTINGS.timeZone,
    revisions: rows.map((row) => ({ sequence: row.ledgerSequence, at: row.timestamp, timeZone: row.timeZone })),
  };
}

/** The same, kept until the next change. Never alter it. */
export function currentTimeZones(app: App): Promise<TimeZones> {
  return app.cache.remember("time zones", ["settings"], async () => ({ value: await readTimeZones(app.db.read) }));
}

/** How a rule's days and hours appear in a stored policy. No text value can hold these, since its quotes are escaped. */
const TIMED_FIELDS = ['"days":', '"start_time":', '"end_time":'];

/** Whether anything published depends on the time zone. From then on, it changes only from a date and through the gate. */
export async function isTimeZoneDated(tables: Tables): Promise<boolean> {
  if ((await tables.timeZoneRevision.count()) > 0) return true;
  const timedPolicy = await tables.policy.findFirst({
    where: { stage: "published", OR: TIMED_FIELDS.map((field) => ({ body: { contains: field } })) },
    select: { id: true },
  });
  return timedPolicy !== null;
}
