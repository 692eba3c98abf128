import { monthNamed, readDateRange } from "@/lib/words/read-date";
import { readDays, weekdaysNamed } from "@/lib/words/read-days";
import { readTime } from "@/lib/words/read-time";
import type { Column, Likeness } from "../choices";
import { isMark, isRefusingMark, speedAmong } from "./cells";
import { looksLikeDates } from "./date-cells";
import { type Heading, isDayHeading, rankAsRule } from "./headings";
import { scheduleParts } from "./hours-cells";
import { areShortDays, namesDaysInAnyLanguage, namesMonthsInAnyLanguage } from "./other-languages";
import { doubtsForce } from "./status-cells";
import { namesKindOfDay, namesPartOfDay, namesSeason, setsCondition } from "./unread-days";
import { namesVehicles } from "./vehicle-cells";

export interface Guess {
  /** What it is read as, unless the person says otherwise. */
  use?: Column;
  /** What it looks like. If it is then not used, the person is asked. */
  resembles?: Likeness;
}

export interface Clues {
  name: string;
  heading: Heading;
  /** Its different values, without blanks. */
  cells: string[];
  /** It names the zones, and a zone may be called Sunday Market. */
  isName: boolean;
  /** The sheet has a column for each of several days. */
  hasDayColumns: boolean;
  /** It and its neighbour hold numbers such as 0700 or 7.30. One alone is likelier a code or a price. */
  isInPairOfTimes: boolean;
  today: string;
}

const MOST_JUDGED = 50;
const CLOCK_IN_TEXT = /\b\d\d?(:\d\d\b|h\d\d\b| ?[ap]\.?m\b| ?uhr\b|h ?[-–])/i;
const CLOCK_IN_OTHER_SCRIPTS = /\p{Nd}:(?![0-9])\p{Nd}{2}|\d ?[時时点點시]/u;
/** As ordinances and budget years are numbered. */
const YEAR_AND_NUMBER = /^20\d\d-(\d\d?|20[1-4][1-9])$/;
const DATE_IN_TEXT = /\b(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})\b/;
/** Their short values, such as MA and FR, are also the short names of days. */
const CODE_HEADING = /state|country|land|prov|region|code|lang|initials/i;
/** Places and people are called after days in one language or another. */
const PLACE_HEADING =
  /^(state|country|prov\w*|region|lang\w*|initials|street|road|address|city|town|district|ward|neighbou?rhood|owner|contact|officer|author)([ _]?(name|code))?$/i;
const PROVIDER_WORD =
  /^(providers?|operat(or|eur|ore|ori)s?|operador(es)?|compan(y|ies)|vendors?|permittees?|anbieter|betreiber|aanbieders?|proveedor(es)?)$/;
const EVERYONE = /^(all|any|alle|tous|todos|tutti)( \p{L}+rs)?$/iu;
const CONDITION_WORD =
  /^(except\w*|exempt\w*|conditions|unless|only|appl(ies|icability)|ausnahmen?|uitzondering(en)?)$/;
const LIMIT_WORD = /^(\w*limie?t[es]?|max(im\w+)?|min(imum)?|cap|quota|duration|hochst\w*|grenz(e|wert))$/;
/** As in max_lat and min_zoom, which describe the shape, and a bay's capacity, which is no rule. */
const MEASURE_WORD = /^([xyz]|lat\w*|lon\w*|lng|zoom|scale|elev\w*|capacity)$/;
/** What GIS programs record about a row, and not about its rule. */
const BOOKKEEPING = /^(last)?(creat|edit|updat|modif|timestamp|export)/;

function isMostly(cells: string[], test: (cell: string) => unknown): boolean {
  const judged = cells.slice(0, MOST_JUDGED);
  return judged.length > 0 && judged.filter(test).length >= judged.length / 2;
}

const hasHours = (cell: string): boolean =>
  /\d/.test(cell) && Boolean(scheduleParts(cell)?.some(({ kind }) => kind === "times"));
const isClock = (cell: string): boolean => /[:a-z]/i.test(cell) && readTime(cell).kind !== "fault";
const isAnyMark = (cell: string): boolean => isMark(cell) || isRefusingMark(cell);

function isSomeDays(cell: string): boolean {
  const read = readDays(cell);
  return cell.length > 1 && (read.kind === "choice" || (read.kind === "value" && read.value.length < 7));
}

export function areBareTimes(cells: string[]): boolean {
  return (
    cells.length > 0 &&
    cells.every((cell) => /^(([01]?\d|2[0-4])\.?(00|15|30|45)|23\.?59|0)$/.test(cell)) &&
    cells.join() !== "0"
  );
}

function namesMonths(cell: string): boolean {
  const words = cell.split(/\s+(?:to|and)\s+|[\s,;/–-]+/, 13);
  return words.every((word) => word.length > 2 && monthNamed(word) !== undefined);
}

function mentionsDay(cells: string[]): boolean {
  const words = new Set(cells.flatMap((cell) => cell.match(/\p{L}{5,}|\b\p{L}{2,3}[-–]\p{L}{2,3}\b/gu) ?? []));
  return [...words].some((word) => (/^week|[-–]/i.test(word) ? isSomeDays(word) : weekdaysNamed(word).length > 0));
}

/** A column headed Date may say when its row was entered, so its dates are taken only if some are still to come. */
function isUpcoming(cell: string, today: string): boolean {
  const read = readDateRange(cell, { order: "unknown" });
  return read.kind !== "value" || read.value.last >= today;
}

/** What the heading speaks of. Its values tell a Start that is a date from one that is a time. */
function byHeading({ heading: { topics, words }, cells }: Clues): Column | undefined {
  if (topics.has("speed") && words.join() !== "km") return "speed";
  if (topics.has("vehicles")) return "vehicles";
  if (topics.size === 0 || topics.has("speed")) return undefined;
  const isStart = topics.has("from") && !topics.has("until");
  const isEnd = topics.has("until") && !topics.has("from");
  const areInstants = isMostly(cells, (cell) => /^\d{13}$/.test(cell));
  if (topics.has("dates") || areInstants || isMostly(cells, looksLikeDates)) {
    if (isEnd) return "end-date";
    const isEffectiveDate = words.some((word) => /^(effective|first)$/.test(word)) && !words.includes("dates");
    return isStart || isEffectiveDate ? "start-date" : "dates";
  }
  if (topics.has("days") && (!topics.has("hours") || isMostly(cells, isSomeDays))) return "days";
  return isStart ? "from" : isEnd ? "until" : "hours";
}

function byValues({ name, cells, isName, hasDayColumns, isInPairOfTimes }: Clues): Column | undefined {
  if (isInPairOfTimes) return "hours";
  if (isMostly(cells, (cell) => looksLikeDates(cell) || (!isName && namesMonths(cell)))) return "dates";
  if (isMostly(cells, (cell) => (hasHours(cell) && !YEAR_AND_NUMBER.test(cell)) || isClock(cell))) return "hours";
  if (!CODE_HEADING.test(name) && isMostly(cells, isSomeDays)) return "days";
  // Of M, T, W, T, F, S and S, only some name a day.
  if (hasDayColumns && /^\p{L}{1,3}(_\d)?$/u.test(name) && cells.every(isAnyMark)) return "days";
  if (isName) return undefined;
  if (cells.some(namesVehicles)) return "vehicles";
  const isDayRange = (cell: string): boolean => /\p{L}{3}|\p{L}[-–,/ ]+\p{L}/u.test(cell) && isSomeDays(cell);
  if (cells.some(namesKindOfDay) || (!CODE_HEADING.test(name) && cells.slice(0, MOST_JUDGED).some(isDayRange)))
    return "days";
  if (cells.some(namesPartOfDay)) return "hours";
  if (cells.some(namesSeason)) return "dates";
  const texts = cells.filter((cell) => !cell.includes("://"));
  if (texts.some((cell) => CLOCK_IN_TEXT.test(cell))) return "hours";
  if (texts.some(speedAmong)) return "speed";
  if (texts.some((cell) => DATE_IN_TEXT.test(cell))) return "dates";
  return mentionsDay(texts) ? "days" : inOtherLanguages(name, texts);
}

function inOtherLanguages(name: string, cells: string[]): Column | undefined {
  if (cells.some((cell) => CLOCK_IN_OTHER_SCRIPTS.test(cell))) return "hours";
  if (cells.length > 0 && cells.every(isAnyMark))
    return name.length > 3 && namesDaysInAnyLanguage(name) ? "days" : undefined;
  if (PLACE_HEADING.test(name)) return undefined;
  if (areShortDays(cells) || cells.some(namesDaysInAnyLanguage)) return "days";
  return cells.some(namesMonthsInAnyLanguage) ? "dates" : undefined;
}

function namesProviders({ heading, cells, isName }: Clues): boolean {
  const isHeadedSo = heading.words.some((word) => PROVIDER_WORD.test(word));
  return isHeadedSo && !isName && cells.some((cell) => !EVERYONE.test(cell));
}

/** Bare numbers are mostly codes and measures, so it takes the heading to make them a limit. */
function holdsLimits({ heading: { words }, cells }: Clues): boolean {
  const isHeadedSo = words.some((word) => LIMIT_WORD.test(word)) && !words.some((word) => MEASURE_WORD.test(word));
  return isHeadedSo && cells.some((cell) => /^[1-9]\d{0,3}([.,]\d+)? ?%?$/.test(cell));
}

/** What a column looks like whose heading names nothing that a sheet can say. */
function likenessOf(clues: Clues): Likeness | undefined {
  const { heading, cells, isName } = clues;
  if (cells.length === 0) return undefined;
  if (!isName && doubtsForce(heading.words, cells)) return "status";
  const likeness = byValues(clues) ?? (namesProviders(clues) ? "providers" : undefined);
  if (likeness || isName) return likeness;
  if (holdsLimits(clues)) return "limit";
  const isHeadedAsCondition = heading.words.some((word) => CONDITION_WORD.test(word)) && !cells.every(isRefusingMark);
  return isHeadedAsCondition || cells.some(setsCondition) ? "condition" : undefined;
}

/** A column headed by days holds the hours on those days, or a mark for each rule that holds then. */
function ofDays(clues: Clues): Guess | undefined {
  const { heading, cells, hasDayColumns } = clues;
  if (!isDayHeading(heading)) return undefined;
  const isCalledWeekdays = /^week ?days?$/.test(heading.words.join(" "));
  if (isCalledWeekdays && isMostly(cells, isSomeDays)) return { use: "days" };
  const isSpelledOut = heading.words.some((word) => word.length > (cells.every(isAnyMark) ? 2 : 4));
  if (cells.some(hasHours) || hasDayColumns) return { use: "hours" };
  return isSpelledOut ? { resembles: "days" } : undefined;
}

/** What a column holds, by its heading and its values. */
export function guessColumn(clues: Clues): Guess {
  const { name, heading, cells, today } = clues;
  if (rankAsRule(name) >= 0) return { use: "rule", resembles: byValues(clues) };
  if (heading.words.some((word) => BOOKKEEPING.test(word)) && !cells.some((cell) => hasHours(cell))) return {};
  const forDays = ofDays(clues);
  if (forDays) return forDays;
  const said = byHeading(clues);
  if (!said) return { resembles: likenessOf(clues) };
  // As under "Applies to".
  if (said === "until" && isMostly(cells, namesVehicles)) return { resembles: "vehicles" };
  const isEndOfDays = said === "days" && (heading.topics.has("from") || heading.topics.has("until"));
  const mayBeOfEntry = said === "dates" && !cells.some((cell) => isUpcoming(cell, today));
  if (heading.isPlain && !isEndOfDays && !mayBeOfEntry) return { use: said };
  // "From street" and "Distance to kerb" have the word, and nothing else of a time.
  const isOnlyAnEnd = [...heading.topics].every((topic) => topic === "from" || topic === "until");
  const hasTimes = cells.some((cell) => readTime(cell).kind === "value" || looksLikeDates(cell));
  return { resembles: cells.length === 0 ? undefined : isOnlyAnEnd && !hasTimes ? byValues(clues) : said };
}
