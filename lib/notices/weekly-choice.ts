// Who has asked for the weekly mail. Each has a row of `Metadata`, which holds the last Monday that is dealt with.
import { DateTime } from "luxon";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { readTimeZones } from "@/lib/settings/time-zones";
import { toWallClock } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";

export const WEEKLY_MAIL = "weekly-mail";
const MORNING = "07:00";

/** The date of this week's Monday on the agency's clock, and whether its morning has come. */
function weekOf(now: number, timeZone: TimeZone): { monday: DateTime; hasBegun: boolean } {
  const { date, time } = toWallClock(now, timeZone);
  const today = DateTime.fromISO(date, { zone: "utc" });
  return { monday: today.startOf("week"), hasBegun: today.weekday > 1 || time >= MORNING };
}

const dateOf = (day: DateTime): string => day.toFormat("yyyy-LL-dd");

export async function wantsWeeklyMail(tables: Tables, userId: string): Promise<boolean> {
  return (await tables.metadata.count({ where: { kind: WEEKLY_MAIL, subjectId: userId } })) > 0;
}

/** The first mail comes on the next Monday morning. */
export async function chooseWeeklyMail({ tx, now }: Write, userId: string, isWanted: boolean): Promise<void> {
  if (isWanted === (await wantsWeeklyMail(tx, userId))) return;
  const key = { kind: WEEKLY_MAIL, subjectId: userId };
  if (!isWanted) {
    await tx.metadata.deleteMany({ where: key });
    return;
  }
  const { monday, hasBegun } = weekOf(now, await readTimeZones(tx));
  const lastMonday = hasBegun ? monday : monday.minus({ weeks: 1 });
  await tx.metadata.createMany({ data: { ...key, value: JSON.stringify(dateOf(lastMonday)) } });
}

export interface OwedMail {
  userId: string;
  /** Marks it as sent, in the open write. False if another instance did so first, or the person has turned it off. */
  claim: (write: Write) => Promise<boolean>;
}

/** Those who have not had this week's mail. Earlier weeks are not made up for. */
export async function owedWeeklyMail(tables: Tables, now: number, timeZone: TimeZone): Promise<OwedMail[]> {
  const { monday, hasBegun } = weekOf(now, timeZone);
  if (!hasBegun) return [];
  // A backup does not know of the mail that left after it was taken.
  const restored = weekOf((await tables.head.findUniqueOrThrow({ where: { id: 1 } })).restoredAt, timeZone);
  if (restored.hasBegun && restored.monday.equals(monday)) return [];
  const value = JSON.stringify(dateOf(monday));
  // A clock or a time zone that steps back over Monday repeats no mail. A date beyond next week came from a wrong clock.
  const dealtWith = [value, JSON.stringify(dateOf(monday.plus({ weeks: 1 })))];
  const rows = await tables.metadata.findMany({ where: { kind: WEEKLY_MAIL, value: { notIn: dealtWith } } });
  return rows.map((row) => ({
    userId: row.subjectId,
    claim: async ({ tx }) => (await tx.metadata.updateMany({ where: row, data: { value } })).count > 0,
  }));
}
