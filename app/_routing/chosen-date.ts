import { readMoment } from "@/components/public/address";
import { runningApp } from "@/lib/running-app";
import { currentTimeZones } from "@/lib/settings/time-zones";

export type Query = Record<string, string | string[] | undefined>;

/** The first value, as the browser reads it too. */
export function parameterOf(query: Query, name: string): string {
  return [query[name] ?? []].flat()[0] ?? "";
}

/** The date that a public page's `?at=` chooses. Null is now. */
export async function chosenDate(query: Query): Promise<number | null> {
  return readMoment(parameterOf(query, "at"), await currentTimeZones(await runningApp()));
}
