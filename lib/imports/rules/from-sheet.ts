import { fieldsOf } from "@/lib/formats/name-field";
import type { Note, ReadFeature } from "@/lib/formats/types";
import { excerpt } from "@/lib/formats/values";
import { FREE } from "@/lib/gbfs/declared";
import { withoutAbsent } from "@/lib/mds/absent";
import { DAY_END, DAY_START, type Hours } from "@/lib/mds/policy/hours";
import { badField } from "@/lib/refusal";
import { formatCount } from "@/lib/words/units";
import { cleanName, findField } from "../group";
import {
  guessColumn,
  isBlank,
  readDays,
  readMeaning,
  readSpeed,
  readTime,
  speedAmong,
  splitHours,
  unitIn,
} from "./cells";
import { COLUMNS, type Column, type Meaning, type RuleChoices } from "./choices";
import type { RuleQuestion, RuleValue, SheetReading } from "./report";
import { type Rulebook, type Statement, type Terms, termsOfSpeed } from "./statements";

export interface SheetRow {
  zoneId: string;
  name: string;
  feature: ReadFeature;
}

interface Translation {
  books: Rulebook[];
  /** The ids of the rows that are not left out. */
  kept: Set<string>;
  sheet: SheetReading;
  questions: RuleQuestion[];
  notes: Note[];
}

const MOST_VALUES = 100;
const MOST_DETAILS = 20;
const NO_RIDING: Terms = { mayStart: false, mayRide: false, mayPark: false };
const NO_PARKING: Terms = { ...FREE, mayPark: false };
const BANS: Partial<Record<Meaning, Terms>> = { "no-riding": NO_RIDING, "no-parking": NO_PARKING };
/** Headings that suggest that a column narrows a rule. */
const NARROWING = /vehicle|provider|operator|date|season|month|expir|valid|effective/i;

function columnsOf(fields: string[], chosen: RuleChoices["ruleColumns"]): SheetReading["columns"] {
  const columns: SheetReading["columns"] = {};
  for (const column of Object.keys(COLUMNS) as Column[]) {
    const wanted = chosen[column];
    columns[column] = wanted === undefined ? guessColumn(column, fields) : wanted && findField(fields, wanted);
    if (wanted && !columns[column])
      throw badField(`ruleColumns.${column}`, `the file has no column “${wanted}”; it has: ${fields.join(", ")}`);
  }
  return columns;
}

/** Reads the cells of rows, and keeps what it could not read. */
class RowReader {
  readonly unread: string[] = [];
  needsUnit = false;
  needsSpeed = false;

  constructor(
    private readonly columns: SheetReading["columns"],
    private readonly choices: RuleChoices,
  ) {}

  cell({ feature }: SheetRow, column: Column): string {
    const field = this.columns[column];
    const text = field ? cleanName(feature.properties[field]).normalize("NFKC") : "";
    return isBlank(text) ? "" : text;
  }

  private fault({ feature, name }: SheetRow, problem: string): undefined {
    this.unread.push(`${feature.label} (${excerpt(name)}): ${problem}`);
  }

  speed(row: SheetRow, isSlow: boolean): Partial<Terms> | undefined {
    const text = this.cell(row, "speed") || speedAmong(this.cell(row, "rule"));
    const read = text ? readSpeed(text) : undefined;
    if (read === null) return this.fault(row, `“${excerpt(text)}” is not a speed in whole km/h or mph.`);
    // A number column in a shapefile holds 0 where nothing was entered.
    const given = read?.limit || undefined;
    if (!given && !isSlow) return undefined;
    const stated = read?.unit ?? unitIn(this.columns.speed ?? "");
    this.needsSpeed ||= !given;
    this.needsUnit ||= !stated;
    return termsOfSpeed(given ?? this.choices.speed ?? 10, stated ?? this.choices.speedUnit ?? "kph");
  }

  hours(row: SheetRow): Hours | undefined {
    const [dayText, span] = [this.cell(row, "days"), this.cell(row, "hours")];
    const days = dayText ? readDays(dayText) : [];
    if (!days) return this.fault(row, `“${excerpt(dayText)}” is not days, such as Mon-Fri or Sat, Sun.`);
    const ends = span ? splitHours(span) : [this.cell(row, "from"), this.cell(row, "until")];
    if (!ends) return this.fault(row, `“${excerpt(span)}” is not hours, such as 22:00-04:00.`);
    const unread = ends.find((text) => text && !readTime(text));
    if (unread) return this.fault(row, `“${excerpt(unread)}” is not a time of day, such as 22:00 or 10 pm.`);
    const [from, until] = ends.map((text) => (text && readTime(text)) || undefined);
    const isAllDay = (from ?? DAY_START) === DAY_START && [DAY_START, DAY_END, "23:59:00"].includes(until ?? DAY_END);
    if (isAllDay) return days.length > 0 ? { days } : undefined;
    return withoutAbsent({ days: days.length > 0 ? days : undefined, start_time: from, end_time: until });
  }
}

function valuesOf(rows: SheetRow[], reader: RowReader, { meanings }: RuleChoices): Map<string, RuleValue> {
  const chosen = new Map(
    meanings.map(([value, meaning]) => [cleanName(value).normalize("NFKC").toLowerCase(), meaning]),
  );
  const values = new Map<string, RuleValue>();
  for (const row of rows) {
    const value = reader.cell(row, "rule");
    const key = value.toLowerCase();
    const known = values.get(key) ?? { value, count: 0, meaning: chosen.get(key) ?? readMeaning(value) ?? undefined };
    values.set(key, { ...known, count: known.count + 1 });
  }
  return values;
}

function questionsOf(sheet: SheetReading, unread: string[], choices: RuleChoices): RuleQuestion[] {
  const unknown = sheet.values.filter(({ meaning }) => !meaning);
  const described = unknown.map(({ value, count }) => `“${value}” (${formatCount(count, "row")})`);
  const asked: [boolean, RuleQuestion["about"], string, string[]][] = [
    [unknown.length > 0, "meanings", "It is not clear what some values of the rule column mean.", described],
    [sheet.needsSpeed && !choices.speed, "speed", "Some slow zones give no speed.", []],
    [sheet.needsUnit && !choices.speedUnit, "unit", "The file does not say whether its speeds are km/h or mph.", []],
    [unread.length > 0, "cells", `${formatCount(unread.length, "cell")} cannot be read.`, unread],
  ];
  return asked.flatMap(([isOpen, about, message, details]) =>
    isOpen ? [{ about, message, details: details.slice(0, MOST_DETAILS) }] : [],
  );
}

export function translateSheet(rows: SheetRow[], choices: RuleChoices): Translation {
  const fields = fieldsOf(rows.map(({ feature }) => feature));
  const columns = columnsOf(fields, choices.ruleColumns);
  const reader = new RowReader(columns, choices);
  const values = valuesOf(rows, reader, choices);
  if (!columns.rule || values.size > MOST_VALUES) {
    const message = columns.rule
      ? `“${columns.rule}” has more than ${MOST_VALUES} different values, so it cannot be the column for the rule.`
      : "It is not clear which column holds the rule.";
    const sheet = { fields, columns, values: [], needsUnit: false, needsSpeed: false };
    const question: RuleQuestion = { about: "columns", message, details: [`The columns are: ${fields.join(", ")}`] };
    return { books: [], kept: new Set(), sheet, questions: [question], notes: [] };
  }

  const kept = new Map<string, Meaning>();
  const [bays, areas, others]: [Statement[], Statement[], Statement[]] = [[], [], []];
  for (const row of rows) {
    const meaning = values.get(reader.cell(row, "rule").toLowerCase())?.meaning ?? "no-rule";
    if (meaning === "leave-out") continue;
    kept.set(row.zoneId, meaning);
    if (meaning === "no-rule") continue;
    const speed = meaning === "no-riding" ? undefined : reader.speed(row, meaning === "slow");
    const statement = { zoneId: row.zoneId, terms: { ...FREE, ...BANS[meaning], ...speed }, hours: reader.hours(row) };
    if (meaning === "parking-allowed" || meaning === "park-only-here") bays.push({ ...statement, isBay: true });
    else (meaning === "operating-area" ? areas : others).push(statement);
  }
  const freed = (statements: Statement[]): Statement[] => statements.map((one) => ({ ...one, terms: FREE }));
  const books: Rulebook[] = [{ statements: [...bays, ...others, ...areas] }];
  if (areas.length > 0) books.push({ statements: freed(areas), elsewhere: NO_RIDING });
  if ([...kept.values()].includes("park-only-here")) books.push({ statements: freed(bays), elsewhere: NO_PARKING });

  const { needsUnit, needsSpeed, unread } = reader;
  const sheet = { fields, columns, values: [...values.values()], needsUnit, needsSpeed };
  const notes = fields
    .filter((field) => NARROWING.test(field) && !Object.values(columns).includes(field))
    .map((field): Note => {
      const message = `The column “${excerpt(field)}” was not read. If it narrows a rule, change the draft policy to match.`;
      return { kind: "warning", message };
    });
  return { books, kept: new Set(kept.keys()), sheet, questions: questionsOf(sheet, unread, choices), notes };
}
