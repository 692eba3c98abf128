import { readDate } from "@/lib/words/read-date";
import { isSince1970, partsOfMoment } from "@/lib/words/read-moment";
import { readTime } from "@/lib/words/read-time";
import { wordsOf } from "./axis-headings";

/** A column, with the first cells that it fills. */
export interface SampledColumn {
  heading: string;
  cells: string[];
}

const BARE_HEADING =
  /^(local |utc )?(time|times?tamp|time stamp|ts|at|when|date ?(and )?time|date|day|datum|zeit|uhrzeit|zeitpunkt|heure|horodatage|fecha|hora|data|ora|tijd|tijdstip)( local| utc)?$/;
const TIME_HEADING = /time|date|\bat\b|\bts\b|epoch|unix|when|seen|report|observ|zeit|heure|hora|\bora\b|tijd/;
/** When a record was kept, as GIS programs note on every bay and rack. It is not when something stood there. */
const BOOKKEEPING = /creat|edit|modif|updat|install|added|import|export|upload|survey|erstell|geandert|\bmaj\b/;
const START = /\b(starts?|from|begins?|von|debut)\b/;
const END = /\b(ends?|until|to|bis|fin)\b/;

const isDate = (text: string): boolean => readDate(text, { order: "unknown" }).kind !== "fault";
const isMidnight = (time: string): boolean => /^(0?0:00(:00(\.0+)?)?|12:00(:00)? AM)$/.test(time);

type Kind = "moment" | "date" | "clock";

function kindOfCell(cell: string, isHeadedAsTime: boolean): Kind | undefined {
  // A ticket's number looks like seconds since 1970, and a price like a time of day.
  if (isSince1970(cell)) return isHeadedAsTime ? "moment" : undefined;
  const parts = partsOfMoment(cell);
  if (parts && isDate(parts.date)) return isMidnight(parts.time) && parts.offset === undefined ? "date" : "moment";
  if (isDate(cell)) return isHeadedAsTime || /\D/.test(cell) ? "date" : undefined;
  const time = partsOfMoment(`2000-01-01 ${cell}`)?.time ?? cell;
  return (isHeadedAsTime || cell.includes(":")) && readTime(time).kind !== "fault" ? "clock" : undefined;
}

/** Under a heading that speaks of time one cell is enough, so that a file of mostly bad rows has them named. */
function kindOfColumn({ heading, cells }: SampledColumn): Kind | undefined {
  const isHeadedAsTime = TIME_HEADING.test(wordsOf(heading)) || BARE_HEADING.test(wordsOf(heading));
  const kinds = cells.flatMap((cell) => kindOfCell(cell, isHeadedAsTime) ?? []);
  if (kinds.length < (isHeadedAsTime ? 1 : Math.max(1, cells.length / 2))) return undefined;
  return (["moment", "date", "clock"] as const).find((kind) => kinds.includes(kind));
}

/** The headings of one column of dates with times, or of a column of dates and one of times. */
export type TimeColumns = [string] | [string, string];

/** The likeliest ways to read when each row was. More than one needs a question. */
export function findTimeColumns(columns: SampledColumn[]): TimeColumns[] {
  const kinds = columns.map(kindOfColumn);
  const headed = (kind: Kind): string[] => columns.filter((_, at) => kinds[at] === kind).map(({ heading }) => heading);
  const pairs = headed("date").flatMap((date) => headed("clock").map((clock): TimeColumns => [date, clock]));
  const atMidnight = columns.filter(({ cells }, at) => kinds[at] === "date" && cells.some(partsOfMoment));
  const found = [...headed("moment").map((heading): TimeColumns => [heading]), ...pairs];
  const ways = found.length > 0 ? found : atMidnight.map(({ heading }): TimeColumns => [heading]);
  const bare = ways.filter((headings) => headings.every((heading) => BARE_HEADING.test(wordsOf(heading))));
  return bare.length > 0 ? bare : ways;
}

/** Whether a table of points says when something was at each. */
export function hasSightingTimes(columns: SampledColumn[]): boolean {
  const isSighting = ({ heading, cells }: SampledColumn): boolean =>
    !BOOKKEEPING.test(wordsOf(heading)) && !cells.every((cell) => /[T ]00:00:00(\.0+)?(Z|\+00(:00)?)?$/.test(cell));
  const ways = findTimeColumns(columns.filter(isSighting));
  // A start and an end, or two times of day beside a date, say when a rule applies.
  const isPeriod = [START, END].every((word) => ways.flat().some((heading) => word.test(wordsOf(heading))));
  const hasOneClock = ([first]: TimeColumns): boolean => ways.filter(([date]) => date === first).length === 1;
  return !isPeriod && ways.some(hasOneClock);
}
