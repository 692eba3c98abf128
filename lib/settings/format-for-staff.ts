import type { Tables } from "@/lib/db/rows";
import { formatDateTime } from "@/lib/words/dates";
import { englishIn } from "@/lib/words/messages";
import { readSettings } from "./read";
import { readTimeZones } from "./time-zones";

/** A time in the agency's time zone and region, for a mail or a refusal. */
export async function formatForStaff(tables: Tables, time: number, format = formatDateTime): Promise<string> {
  return format(time, await readTimeZones(tables), englishIn((await readSettings(tables)).locale));
}
