import * as dates from "@/lib/words/dates";
import { englishIn, type Words } from "@/lib/words/messages";
import { inPlainWords } from "@/lib/words/plain-words";
import { withRegionalNumbers } from "@/lib/words/regional-numbers";
import type { TimeZone } from "@/lib/words/time-zones";
import * as units from "@/lib/words/units";

// Dates and numbers for screens. Those of lib/words keep one fixed format, for text that is stored or published.

// A server and a page each serve one agency, so its locale is kept here and is not passed to every call.
let agencyWords = englishIn(null);

export function setAgencyLocale(locale: string | null): void {
  agencyWords = englishIn(locale);
}

/** English, with the agency's dates and numbers. What the public sees too takes `useWords` instead. */
export const staffWords = (): Words => agencyWords;

function forScreens<Setting>(format: (value: number, setting: Setting, words: Words) => string) {
  return (value: number, setting: Setting, words = agencyWords): string => format(value, setting, words);
}

export const formatDate = forScreens(dates.formatDate);
export const formatDateTime = forScreens(dates.formatDateTime);
export const formatEnd = forScreens(dates.formatEnd);
export const endingWords = forScreens(dates.endingWords);
export const formatWeekday = forScreens(dates.formatWeekday);
export const formatArea = forScreens(units.formatArea);
export const formatLength = forScreens(units.formatLength);

export function formatPeriod(start: number, end: number | null, timeZone: TimeZone, words = agencyWords): string {
  return dates.formatPeriod(start, end, timeZone, words);
}

export function formatCount(count: number, one: string, many?: string): string {
  return units.formatCount(count, one, many, agencyWords);
}

export function formatNumber(value: number, options?: Intl.NumberFormatOptions): string {
  return agencyWords.number(value, options);
}

export function withAgencyNumbers(sentence: string): string {
  return withRegionalNumbers(sentence, agencyWords);
}

/** Why something was refused, in the words of the forms and the agency's numbers. */
export function formatRefusal(error: unknown): string {
  return withAgencyNumbers(inPlainWords(error));
}

/** The end of a day, where it stands among its times. */
export function formatDayEnd(): string {
  return dates.formatAs("time", 13 * 3_600_000, "UTC", agencyWords).includes("13") ? "24:00" : "Midnight";
}

/** “Old Town” for one, "3 drafts" for more. */
export function nameOrCount(items: { name: string }[], noun: string): string {
  return items.length === 1 ? `“${items[0]?.name}”` : formatCount(items.length, noun);
}
