import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Words } from "@/lib/words/messages";
import type { TimeZones } from "@/lib/words/time-zones";

/** How far ahead Today looks for what starts or ends. */
export const DAYS_AHEAD = 14;
/** The same for permits and tokens, which take longer to renew. */
export const DAYS_TO_RENEW = 30;
const MOST_UNFOLDED = 5;

export interface TodayRow {
  key: string;
  title: string;
  detail: string;
  /** The label of its one link. */
  action: string;
  /** The page that the link opens. */
  path: string;
  isEmergency?: boolean;
}

/** Who is reading Today and when, and how dates and numbers are written for them. */
export interface Reader {
  app: App;
  /** Narrowed to the jurisdiction that is chosen, which decides what is listed. */
  actor: Actor;
  /** With their whole reach, which decides what they can do about it. */
  viewer: Actor;
  now: number;
  timeZone: TimeZones;
  words: Words;
}

/** "Bay 1, Bay 2, Bay 3 and others", for a row that stands for many. */
export function someNames(names: string[]): string {
  return `${names.slice(0, 3).join(", ")} and others`;
}

/** A few rows stay as they are. Many become one, which `summarise` words from their count. */
export function foldRows(
  rows: TodayRow[],
  summarise: (count: number) => Pick<TodayRow, "title" | "action" | "path">,
): TodayRow[] {
  if (rows.length <= MOST_UNFOLDED) return rows;
  const summary = summarise(rows.length);
  return [{ ...summary, key: summary.title, detail: someNames(rows.map(({ title }) => title)) }];
}

/** Joins the parts of a row's detail that are given. */
export function detailOf(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
