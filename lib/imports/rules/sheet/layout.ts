import { fieldsOf } from "@/lib/formats/name-field";
import type { Layer, ReadFeature } from "@/lib/formats/types";
import { excerpt, findName } from "@/lib/formats/values";
import type { Day } from "@/lib/mds/policy/vocabulary";
import { COLUMNS, type Column, type RuleChoices } from "../choices";
import type { ColumnReading } from "../report";
import { cellText } from "./cells";
import { areBareTimes, type Guess, guessColumn } from "./guess-column";
import { type Heading, isDayHeading, rankAsRule, readHeading } from "./headings";

/** Columns that go together, such as days2, start2 and end2, or those under Saturday. */
export interface Period {
  /** Those that its headings name. */
  days?: Day[];
  columns: Partial<Record<Column, string>>;
}

/** How one sheet is read. Each sheet of a workbook has its own. */
export interface Layout {
  main: Period;
  further: Period[];
  readings: ColumnReading[];
  nameField?: string;
  /** The different values of each column, without blanks. */
  cells: Map<string, string[]>;
}

type Use = Column | "none";

interface Candidate extends Guess {
  name: string;
  heading: Heading;
  example?: string;
  /** What the person said of it. */
  chosen?: Use;
}

/** The columns that say the same in another way, so that one more of them starts another period. */
const RIVALS: Partial<Record<Column, Column[]>> = {
  hours: ["from", "until"],
  from: ["hours"],
  until: ["hours"],
  dates: ["start-date", "end-date"],
  "start-date": ["dates"],
  "end-date": ["dates"],
};
const MOST_SEARCHED = 500;

function headingsOf(names: string[]): Heading[] {
  const headings = names.map((name) => readHeading(name, names));
  const hasFrom = headings.some(({ topics }) => topics.has("from"));
  const hasWeek = headings.filter(({ days }) => days).length > 3;
  // In a row of weekdays, the German Do and the Danish To are Thursday, and not Until.
  if (!hasWeek || hasFrom) return headings;
  return headings.map((heading) =>
    /^[dt]o$/.test(heading.words.join()) ? { ...heading, topics: new Set(), days: ["thu"], period: "thu" } : heading,
  );
}

function chosenUses(names: string[], { ruleColumns, columnUses }: RuleChoices): Map<string | undefined, Use> {
  const named = Object.entries(ruleColumns).flatMap(([use, name]): [string, Use][] =>
    name ? [[name, use as Use]] : [],
  );
  return new Map([...named, ...columnUses].map(([name, use]) => [findName(names, name), use]));
}

/** Naming the column for something, or none, sets our guess at it aside. */
function isSetAside({ use, heading }: Candidate, all: Candidate[], { ruleColumns }: RuleChoices): boolean {
  if (!use) return true;
  if (ruleColumns[use] === "") return true;
  const isNamed = use === "rule" || ruleColumns[use] !== undefined;
  return isNamed && all.some((other) => other.chosen === use && other.heading.period === heading.period);
}

function sortIntoPeriods(candidates: Candidate[], choices: RuleChoices): Map<string, Period> {
  const periods = new Map<string, Period>([["", { columns: {} }]]);
  const place = (key: string, use: Column, { name, heading }: Candidate): void => {
    const period = periods.get(key) ?? { days: use === "days" ? undefined : heading.days, columns: {} };
    period.columns[use] ??= name;
    periods.set(key, period);
  };
  // A column of days that is headed Weekdays is for no days in particular.
  const keyOf = ({ heading }: Candidate, use: Column): string => (use === "days" && heading.days ? "" : heading.period);
  const doubtOf = ({ name, heading, use }: Candidate): number =>
    use === "rule" ? rankAsRule(name) : heading.words.length;
  const guessed = candidates.filter((one) => !one.chosen && !isSetAside(one, candidates, choices));
  for (const one of guessed.toSorted((a, b) => doubtOf(a) - doubtOf(b)))
    if (one.use) place(keyOf(one, one.use), one.use, one);

  for (const one of candidates) {
    const { chosen: use } = one;
    if (!use || use === "none") continue;
    const isTaken = (key: string): boolean =>
      [use, ...(RIVALS[use] ?? [])].some((each) => periods.get(key)?.columns[each]);
    let key = keyOf(one, use);
    while (isTaken(key)) key += "+";
    place(key, use, one);
  }
  return periods;
}

/** Works out what each column of one sheet holds. */
export function layoutOf(layer: Layer, features: ReadFeature[], choices: RuleChoices, today: string): Layout {
  const places = layer.table && "x" in layer.table.used ? Object.values(layer.table.used) : [];
  const names = fieldsOf(features).filter((name) => name && !places.includes(name));
  const valuesOf = (name: string): string[] => [
    ...new Set(features.map(({ properties }) => cellText(properties[name]))),
  ];
  const cells = new Map(names.map((name) => [name, valuesOf(name).filter(Boolean)]));
  const headings = headingsOf(names);
  const hasDayColumns = headings.filter(isDayHeading).length > 1;
  const bare = [...cells.values()].map(areBareTimes);
  const nameField = findName(names, choices.nameField) ?? layer.nameFields[0];
  const capacityField = findName(names, choices.capacityField);
  const chosen = chosenUses(names, choices);
  const candidates = names.map((name, at): Candidate => {
    const heading = headings[at] as Heading;
    const own = cells.get(name) ?? [];
    const isInPairOfTimes = Boolean(bare[at] && (bare[at - 1] || bare[at + 1]));
    const clues = { name, heading, cells: own, isName: name === nameField, hasDayColumns, isInPairOfTimes, today };
    const guess = name === capacityField ? {} : guessColumn(clues);
    // Of a column of notes, the one that gave rise to the question.
    const isTelling = (cell: string): boolean => guessColumn({ ...clues, cells: [cell] }).resembles === guess.resembles;
    const example = (guess.resembles && own.slice(0, MOST_SEARCHED).find(isTelling)) || own[0];
    return { name, heading, example, chosen: chosen.get(name), ...guess };
  });

  const [main, ...further] = sortIntoPeriods(candidates, choices).values();
  const periods = [main as Period, ...further];
  const readings = candidates.map(({ name, example, use: guess, resembles = guess, chosen: answer }): ColumnReading => {
    const period = periods.find(({ columns }) => Object.values(columns).includes(name));
    const use = (Object.keys(COLUMNS) as Column[]).find((column) => period?.columns[column] === name);
    const couldNarrow = resembles !== undefined && resembles !== "rule" && example !== undefined;
    const isDeclined = Object.entries(choices.ruleColumns).some(
      ([column, named]) => column === resembles && named === "",
    );
    const isOpen = couldNarrow && !use && !answer && !isDeclined;
    return { heading: name, example: excerpt(example ?? ""), use, days: period?.days, resembles, isOpen };
  });
  return { main: main as Period, further, readings, nameField, cells };
}

/** The different values of all the columns that have one of these uses. */
export function cellsUnder(layouts: Layout[], uses: Column[]): string[] {
  return layouts.flatMap(({ readings, cells }) =>
    readings.flatMap(({ heading, use }) => (use && uses.includes(use) ? (cells.get(heading) ?? []) : [])),
  );
}
