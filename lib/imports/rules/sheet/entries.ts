import type { ReadFeature } from "@/lib/formats/types";
import type { Column } from "../choices";
import { cellText, isMark, isRefusingMark } from "./cells";
import type { Layout, Period } from "./layout";

/** The cells of one row under one period's columns. */
export interface Entry {
  layout: Layout;
  period: Period;
  cells: Partial<Record<Column, string>>;
}

export const TIME_COLUMNS: Column[] = ["hours", "from", "until"];
export const DATE_COLUMNS: Column[] = ["dates", "start-date", "end-date"];
const OWN_RULE_COLUMNS: Column[] = ["rule", "speed", "vehicles", ...DATE_COLUMNS];

const fills = ({ cells }: Entry, columns: Column[]): boolean => columns.some((column) => cells[column]);
const pick = ({ cells }: Entry, columns: Column[]): Entry["cells"] =>
  Object.fromEntries(columns.map((column) => [column, cells[column]]));

function entryOf({ properties }: ReadFeature, layout: Layout, period: Period): Entry {
  const cells = Object.entries(period.columns).map(([column, heading]) => [column, cellText(properties[heading])]);
  return { layout, period, cells: Object.fromEntries(cells) };
}

const hasDays = (entry: Entry): boolean => entry.period.days !== undefined || fills(entry, ["days"]);
/** A mark under Saturday, or a second column of days with no hours of its own, takes the row's hours. */
const borrowsHours = ({ period, cells }: Entry): boolean =>
  TIME_COLUMNS.every((column) => !period.columns[column]) || (period.days !== undefined && isMark(cells.hours ?? ""));

/** A further period, with what it leaves unsaid taken from the row's main columns. */
function completed(entry: Entry, main: Entry): Entry {
  const unsaid = [
    ...(["rule", "speed", "vehicles"] as const).filter((column) => !entry.cells[column]),
    ...(hasDays(entry) ? [] : (["days"] as const)),
    ...(borrowsHours(entry) ? TIME_COLUMNS : []),
    ...(fills(entry, DATE_COLUMNS) ? [] : DATE_COLUMNS),
  ];
  const borrowed = unsaid.flatMap((column) =>
    main.period.columns[column] ? [[column, main.period.columns[column]]] : [],
  );
  const period = { ...entry.period, columns: { ...entry.period.columns, ...Object.fromEntries(borrowed) } };
  // A second rule does not share the first one's speed.
  const cells = { ...entry.cells, ...pick(main, unsaid), ...(entry.cells.rule && pick(entry, ["speed"])) };
  return { ...entry, period, cells };
}

/** What a row says: under its main columns, and under each further period that it fills. */
export function entriesOf(feature: ReadFeature, layout: Layout): { entries: Entry[]; fault?: string } {
  const main = entryOf(feature, layout, layout.main);
  const others = layout.further.map((period) => entryOf(feature, layout, period));
  const filled = others.filter(({ cells }) => Object.values(cells).some((cell) => cell && !isRefusingMark(cell)));
  const entries = filled.map((entry) => completed(entry, main));
  const moreTimes = filled.filter((entry) => !fills(entry, OWN_RULE_COLUMNS));
  const saysHours = fills(main, TIME_COLUMNS);

  if (moreTimes.length === 0) {
    const deniesDays = filled.length === 0 && others.some((entry) => entry.period.days && fills(entry, TIME_COLUMNS));
    const fault = deniesDays && !hasDays(main) ? "None of its days is marked." : undefined;
    return { entries: [main, ...entries], fault };
  }
  const namesDays = moreTimes.some(({ period }) => period.days);
  const onlyLends = hasDays(main)
    ? !saysHours && !moreTimes.every(hasDays)
    : !saysHours || moreTimes.some(borrowsHours);
  if (onlyLends) return { entries };
  const isUnclear = namesDays && hasDays(main) !== saysHours;
  const fault = isUnclear
    ? `It has hours for certain days, and ${saysHours ? "hours with no days" : "days with no hours"} beside them.`
    : undefined;
  return { entries: [main, ...entries], fault };
}
