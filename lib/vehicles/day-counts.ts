import type { Write } from "@/lib/db/write";
import { readTimeZones } from "@/lib/settings/time-zones";
import { dayOf } from "@/lib/words/dates";
import type { Judged } from "./job";
import type { Figure } from "./reading";

/** A day's readings of one figure. It is a list, because a year holds millions of them. */
export type Tally = [readings: number, sum: number, lowest: number, highest: number, breaches: number];

export interface DayCounts {
  /** Each tolerance that was in use that day, in metres. */
  tolerances: number[];
  /** By a figure's key. */
  tallies: Record<string, Tally>;
}

const toHundredths = (value: number): number => Math.round(value * 100) / 100;

export function joinTallies(one: Tally | undefined, other: Tally): Tally {
  if (!one) return other;
  const [readings, sum, lowest, highest, breaches] = one;
  return [
    readings + other[0],
    toHundredths(sum + other[1]),
    Math.min(lowest, other[2]),
    Math.max(highest, other[3]),
    breaches + other[4],
  ];
}

export function withFigures(before: DayCounts | null, figures: Figure[], toleranceMetres: number): DayCounts {
  const tallies = { ...before?.tallies };
  for (const { key, value, isBreached } of figures) {
    if (value === null) continue;
    const rounded = toHundredths(value);
    tallies[key] = joinTallies(tallies[key], [1, rounded, rounded, rounded, Number(isBreached)]);
  }
  return { tolerances: [...new Set([...(before?.tolerances ?? []), toleranceMetres])], tallies };
}

/** Adds a reading to its day on the agency's clock. */
export async function addToDay(
  { tx }: Write,
  providerId: string,
  { at, figures, toleranceMetres }: Judged,
): Promise<void> {
  const key = { providerId, day: dayOf(at, await readTimeZones(tx)) };
  const row = await tx.vehicleDay.findUnique({ where: { day_providerId: key } });
  const counts = JSON.stringify(withFigures(JSON.parse(row?.counts ?? "null"), figures, toleranceMetres));
  if (row) await tx.vehicleDay.updateMany({ where: key, data: { counts } });
  else await tx.vehicleDay.createMany({ data: { ...key, counts } });
}
