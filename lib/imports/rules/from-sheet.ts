import type { Layer, Note } from "@/lib/formats/types";
import { excerpt, findName } from "@/lib/formats/values";
import { FREE } from "@/lib/gbfs/declared";
import { crossesMidnight, type Hours } from "@/lib/mds/policy/hours";
import { hoursPhrase } from "@/lib/mds/policy/phrases";
import { badField } from "@/lib/refusal";
import { dayOf } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { cleanName } from "../group";
import type { Meaning, RuleChoices } from "./choices";
import type { ColumnReading, RuleValue } from "./report";
import { cellText, readMeaning } from "./sheet/cells";
import { continuationsOf } from "./sheet/continuations";
import { Doubts, UnreadCell } from "./sheet/doubts";
import { type Entry, entriesOf } from "./sheet/entries";
import { type Layout, layoutOf } from "./sheet/layout";
import { questionOnRuleColumn, questionsOf } from "./sheet/questions";
import { RowReader } from "./sheet/row-reader";
import { BANS, rulebooksOf, type Said } from "./sheet/rulebooks";
import { DATES_ARE_OVER, type Translation, type ZoneRow } from "./statements";

export interface Calendar {
  /** The soonest that a policy can start. */
  from: number;
  timeZone: TimeZone;
}

type Spelling = { row: ZoneRow } & ReturnType<typeof entriesOf>;

interface RowOutcome {
  fate: "kept" | "left out" | "over";
  /** Nothing if any of its cells cannot be read. */
  said: Said[];
  cautions: string[];
  fault?: string;
}

const DAILY_OR_UNBROKEN =
  "Hours beside a start and an end date were read as holding on each day between them. For one unbroken period, put the times in the cells of the dates.";

const valueKey = (text = ""): string => cleanName(cellText(text)).toLowerCase();

function layoutsOf(rows: ZoneRow[], choices: RuleChoices, { from, timeZone }: Calendar): Map<Layer, Layout> {
  const layers = [...new Set(rows.map(({ layer }) => layer))];
  const layouts = layers.map((layer): [Layer, Layout] => {
    const features = rows.filter((row) => row.layer === layer).map(({ feature }) => feature);
    return [layer, layoutOf(layer, features, choices, dayOf(from, timeZone))];
  });
  return new Map(layouts);
}

/** The columns of all sheets, each heading once. */
function readingsOf(layouts: Layout[], { ruleColumns, columnUses }: RuleChoices): ColumnReading[] {
  const byHeading = new Map<string, ColumnReading>();
  for (const reading of layouts.flatMap(({ readings }) => readings)) {
    const known = byHeading.get(reading.heading);
    if (!known?.example || (reading.isOpen && !known.isOpen)) byHeading.set(reading.heading, reading);
  }
  const fields = [...byHeading.keys()];
  const named = [
    ...Object.entries(ruleColumns).map(([column, wanted]) => ({ path: `ruleColumns.${column}`, wanted })),
    ...columnUses.map(([wanted]) => ({ path: "columnUses", wanted })),
  ];
  const missing = named.find(({ wanted }) => wanted && !findName(fields, wanted));
  if (missing) throw badField(missing.path, `the file has no column “${missing.wanted}”; it has: ${fields.join(", ")}`);
  return [...byHeading.values()];
}

function valuesOf(entriesOfRows: Entry[][], { meanings }: RuleChoices): Map<string, RuleValue> {
  const chosen = new Map(meanings.map(([value, meaning]) => [valueKey(value), meaning]));
  const values = new Map<string, RuleValue>();
  for (const value of entriesOfRows.flatMap((entries) => [
    ...new Set(entries.map(({ cells }) => cleanName(cells.rule))),
  ])) {
    const key = valueKey(value);
    const known = values.get(key) ?? { value, count: 0, meaning: chosen.get(key) ?? readMeaning(value) ?? undefined };
    values.set(key, { ...known, count: known.count + 1 });
  }
  return values;
}

/** One statement for each of an entry's dates, or none if it is for no vehicle. */
function readEntry(entry: Entry, meaning: Meaning, zoneId: string, reader: RowReader): Said[] {
  const speed = meaning === "no-riding" ? undefined : reader.speed(entry, meaning === "slow");
  const terms = { ...FREE, ...BANS[meaning], ...speed };
  const windows = reader.windows(entry);
  const vehicleTypes = reader.vehicleTypes(entry);
  const dates = reader.dates(entry, windows);
  if (vehicleTypes?.length === 0) return [];
  return dates.map(({ start, end }) => ({ meaning, zoneId, terms, windows, vehicleTypes, start, end }));
}

/** Readings that the letter of a sheet demands, and that its author may not have meant. */
function cautionsOn(said: Said[], { cells }: Entry): string[] {
  const couldBeDaytime = (hours: Hours): boolean =>
    crossesMidnight(hours) && (hours.start_time ?? "") < "13" && /^0[3-9]/.test(hours.end_time ?? "");
  const cautions = said
    .flatMap(({ windows }) => windows.filter(couldBeDaytime))
    .map(({ start_time, end_time }) => hoursPhrase({ start_time, end_time }).slice(2))
    .map((hours) => `${hours} was read as through the night. If it ends in the afternoon, add pm.`);
  const spansDays = cells["start-date"] && cells["end-date"] && cells["start-date"] !== cells["end-date"];
  const couldBeUnbroken = said.length > 0 && spansDays && cells.from && !cells.days;
  return couldBeUnbroken ? [...cautions, DAILY_OR_UNBROKEN] : cautions;
}

/** No guess at what a column holds is sure, so every one that was not read is named. */
function cautionsOnUnread(readings: ColumnReading[], layouts: Layout[], choices: RuleChoices): string[] {
  const { capacityField, matchField, keep, columnUses } = choices;
  const unread = readings.filter(({ use, example, isOpen }) => example && !use && !isOpen);
  const headings = unread.map(({ heading }) => heading);
  const named = [capacityField, matchField, ...keep, ...columnUses.map(([heading]) => heading)];
  const accountedFor = [...layouts.map(({ nameField }) => nameField), ...named.map((one) => findName(headings, one))];
  const unexplained = unread
    .filter(({ heading, resembles }) => !accountedFor.includes(heading) || resembles === "providers")
    .map(({ heading, example }) => `“${excerpt(heading)}” (such as “${example}”)`);
  if (unexplained.length === 0) return [];
  const which = unexplained.length > 1 ? "one of them" : "it";
  return [
    `Not read: ${unexplained.join(", ")}. If ${which} narrows a rule, say what it holds or change the draft rule.`,
  ];
}

function readRow(
  { row, entries, fault }: Spelling,
  values: Map<string, RuleValue>,
  reader: RowReader,
  { from }: Calendar,
): RowOutcome {
  const meant = entries
    .map((entry) => ({ entry, meaning: values.get(valueKey(entry.cells.rule))?.meaning ?? "no-rule" }))
    .filter(({ meaning }) => meaning !== "leave-out");
  const ruled = meant.filter(({ meaning }) => meaning !== "no-rule");
  const nothing: RowOutcome = { fate: meant.length > 0 ? "kept" : "left out", said: [], cautions: [] };
  if (ruled.length === 0) return nothing;
  if (fault) return { ...nothing, fault };
  try {
    const read = ruled.map(({ entry, meaning }) => ({ entry, all: readEntry(entry, meaning, row.zoneId, reader) }));
    const coming = (all: Said[]): Said[] => all.filter(({ end = Infinity }) => end > from);
    const said = read.flatMap(({ all }) => coming(all));
    const isOver = said.length === 0 && read.some(({ all }) => all.length > 0);
    return {
      fate: isOver ? "over" : "kept",
      said,
      cautions: read.flatMap(({ entry, all }) => cautionsOn(coming(all), entry)),
    };
  } catch (error) {
    if (!(error instanceof UnreadCell)) throw error;
    return { ...nothing, fault: error.message };
  }
}

/** A sheet gives a zone a second rule or a second period by repeating it on another row. */
function withSharedIds(rows: ZoneRow[]): ZoneRow[] {
  const ids = new Map<string, string>();
  return rows.map((row) => {
    const key = `${row.name}\n${row.incoming.stored.shape}`;
    if (!ids.has(key)) ids.set(key, row.zoneId);
    return { ...row, zoneId: ids.get(key) as string };
  });
}

export function fromSheet(all: ZoneRow[], choices: RuleChoices, calendar: Calendar): Translation {
  const shaped = withSharedIds(all);
  const ofShaped = layoutsOf(shaped, choices, calendar);
  const aboutRows = new Doubts(choices.readings);
  const { continued, faults } = continuationsOf(shaped, ofShaped, aboutRows);
  const rows = [...shaped, ...continued];
  const layouts = continued.length > 0 ? layoutsOf(rows, choices, calendar) : ofShaped;
  const readings = readingsOf([...layouts.values()], choices);
  const columns = Object.fromEntries(
    readings.toReversed().flatMap(({ use, heading }) => (use ? [[use, heading]] : [])),
  );
  const fields = readings.map(({ heading }) => heading);
  const unasked = { fields, columns, readings, values: [], doubts: [], needsUnit: false, needsSpeed: false };
  const spelled = rows.map((row) => ({ row, ...entriesOf(row.feature, layouts.get(row.layer) as Layout) }));
  const values = valuesOf(
    spelled.map(({ entries }) => entries),
    choices,
  );
  const onRuleColumn = questionOnRuleColumn(layouts, values);
  // Until the column for the rule is known no row can be read, and yet the zones show which source could answer that.
  if (onRuleColumn)
    return { books: [], rows: shaped, sheet: unasked, questions: [onRuleColumn], notes: [], vehicleIds: [] };

  const reader = new RowReader(choices, calendar.timeZone, [...layouts.values()]);
  const outcomes = spelled.map((spelling) => {
    const { zoneId, name, feature, layer } = spelling.row;
    const label = `${layouts.size > 1 ? `${layer.name}, ` : ""}${feature.label} (${excerpt(name)})`;
    return { zoneId, label, ...readRow(spelling, values, reader, calendar) };
  });
  const kept = new Set(outcomes.filter(({ fate }) => fate === "kept").map(({ zoneId }) => zoneId));
  const unread = [...faults, ...outcomes.flatMap(({ label, fault }) => (fault ? [`${label}: ${fault}`] : []))];
  const ended = outcomes
    .filter(({ fate }) => fate === "over")
    .map(({ label }): Note => ({ kind: "skipped", feature: label, message: DATES_ARE_OVER }));
  const cautions = new Set([
    ...outcomes.flatMap((outcome) => outcome.cautions),
    ...cautionsOnUnread(readings, [...layouts.values()], choices),
  ]);

  const { needsUnit, needsSpeed, openDate } = reader;
  const doubts = [...aboutRows.list(), ...reader.doubts.list()];
  const sheet = { ...unasked, values: [...values.values()], doubts, needsUnit, needsSpeed, openDate };
  const vehicleIds = reader.vehicles.list();
  return {
    books: rulebooksOf(outcomes.flatMap(({ said }) => said)),
    rows: shaped.filter(({ zoneId }) => kept.has(zoneId)),
    continued,
    sheet,
    vehicleIds,
    questions: questionsOf(sheet, vehicleIds, unread, choices),
    notes: [...ended, ...[...cautions].map((message): Note => ({ kind: "warning", message }))],
  };
}
