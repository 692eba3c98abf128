import { unpack } from "@/lib/formats/archive";
import { FAR_KILOMETRES, kilometresOutside } from "@/lib/formats/crs/distance";
import { readVehicleFiles, type VehicleFile } from "@/lib/formats/gbfs-vehicles";
import { chooseLayers, type FoundLayer, findLayers, requireColumns } from "@/lib/formats/read";
import { ROWS_TO_EXAMINE } from "@/lib/formats/readers/table-layout";
import { findTimeColumns, type SampledColumn } from "@/lib/formats/readers/time-columns";
import { checkUploadSize } from "@/lib/formats/size-limits";
import type { Note, SourceFile } from "@/lib/formats/types";
import { findName, textOf, uniqueNamer } from "@/lib/formats/values";
import type { Bounds, Properties } from "@/lib/geometry/types";
import { LIMITS } from "@/lib/limits";
import { isRefusal, Refusal } from "@/lib/refusal";
import { formatDateTime } from "@/lib/words/dates";
import { englishIn } from "@/lib/words/messages";
import type { TimeZone } from "@/lib/words/time-zones";
import type { CheckChoices } from "./choices";
import { readPlaces, sentenceOf } from "./read-places";
import { findProviderColumn, findTypeColumn, type ListedProvider, subjectReader } from "./read-subjects";
import { isHeadedAsUtc, timeReader } from "./read-times";
import type { CheckQuestion, FileRow, ReadFile, Reading, Subject } from "./rows";

export interface FileToCheck {
  files: SourceFile[];
  choices: CheckChoices;
  /** Where the agency is. */
  area?: Bounds;
  /** The folder of grid files. */
  grids?: string;
  timeZone: TimeZone;
  locale: string | null;
  providers: ListedProvider[];
  now: number;
}

function tooManyPositions(): Refusal {
  const most = LIMITS.positionsPerCheck.toLocaleString("en-US");
  return new Refusal("too_large", `One check takes at most ${most} positions, and this has more. Split the file.`);
}

/** For a format whose records have attributes and no columns. */
function asTable(records: Properties[]): { headings: string[]; lines: string[][] } {
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  const headings = [...keys];
  const cellsOf = (record: Properties): string[] =>
    headings.map((heading) => (Object.hasOwn(record, heading) ? textOf(record[heading]).trim() : ""));
  return { headings, lines: records.map(cellsOf) };
}

/** Every vehicle stood where it is listed at the moment that the file was made. */
function readVehicles(file: VehicleFile, { choices, timeZone, locale }: FileToCheck): ReadFile {
  const { name, updatedAt, vehicles } = file;
  if (vehicles.length > LIMITS.positionsPerCheck) throw tooManyPositions();
  const { headings, lines } = asTable(vehicles.map(({ properties }) => properties));
  const subjects = new Map<string, Subject>();
  const rows = vehicles.map(({ label, place, fault, type, propulsion, reportedAt, isAtStation }, index): FileRow => {
    const kind = `${type} ${propulsion}`;
    const subject = subjects.get(kind) ?? { providerId: choices.providerId, types: type && [type], propulsion };
    subjects.set(kind, subject);
    const at = updatedAt ?? reportedAt;
    const row = { label, cells: lines[index] ?? [], subject, at };
    if (!place) return { ...row, problem: sentenceOf(fault ?? "it has no position") };
    if (at === undefined) return { ...row, place, problem: "The file has no last_updated that can be read." };
    return { ...row, place, flag: isAtStation ? "It has no position, so it was checked at its station." : undefined };
  });
  const notes = file.notes.map((message): Note => ({ kind: "warning", message }));
  if (vehicles.length === 0) notes.push({ kind: "warning", message: "The file lists no vehicles." });
  if (updatedAt !== null) {
    const time = formatDateTime(updatedAt, timeZone, englishIn(locale));
    notes.push({ kind: "info", message: `The vehicles were checked as of the file's last_updated, ${time}.` });
  }
  const layer = { name, format: "gbfs-vehicles", formatLabel: "GBFS vehicles", count: rows.length };
  return { reading: { layer, layerNames: [name], headings, columnNames: [], notes }, rows };
}

async function layersOf({ files, choices }: FileToCheck, notes: Note[]): Promise<FoundLayer[]> {
  const options = { ...choices, keepsCells: true, mostFeatures: LIMITS.positionsPerCheck };
  try {
    return await findLayers(files, options, notes);
  } catch (error) {
    throw isRefusal(error) && error.code === "too_large" && /features/.test(error.message) ? tooManyPositions() : error;
  }
}

function sampled(names: string[], lines: string[][]): SampledColumn[] {
  return names.map((heading, column) => {
    const cells: string[] = [];
    for (const line of lines) if (line[column] && cells.push(line[column]) === ROWS_TO_EXAMINE) break;
    return { heading, cells };
  });
}

function requireHeading(names: string[], wanted: string): string {
  const found = findName(names, wanted);
  if (found !== undefined) return found;
  throw new Refusal("bad_param", `The file has no column “${wanted}”.`, [`Its columns are: ${names.join(", ")}`]);
}

function timeQuestion(ways: string[][]): CheckQuestion {
  const named = ways.map((headings) => headings.map((heading) => `“${heading}”`).join(" with "));
  const message =
    ways.length > 0
      ? `Which says when the vehicle was there: ${named.slice(0, 6).join(" or ")}?`
      : "No column looks like a date with a time of day, such as 2027-04-23 19:30.";
  return { about: "time", message };
}

async function readLayer(layer: FoundLayer, input: FileToCheck, reading: Reading): Promise<FileRow[]> {
  const { choices, providers } = input;
  if (layer.count > LIMITS.positionsPerCheck) throw tooManyPositions();
  const features = layer.features();
  const { headings, lines } = layer.headings
    ? { headings: layer.headings, lines: features.map(({ cells = [] }) => cells) }
    : asTable(features.map(({ properties }) => properties));
  reading.headings = headings;
  const note = (remark: Note): void => void reading.notes.push(remark);
  const { places, ...placed } = await readPlaces(layer, features, { ...input, ...choices }, note);
  Object.assign(reading.layer, placed);
  if (placed.question) return [];

  // The same names as the import gives to columns whose headings are empty or repeated.
  const unique = uniqueNamer(undefined, { caseSensitive: true });
  const names = headings.map((heading, at) => unique(heading || `column_${at + 1}`));
  reading.columnNames = names;
  const locating = Object.values(layer.table?.used ?? {});
  const columns = sampled(names, lines).filter(({ heading }) => !locating.includes(heading));
  const chosen = (field: string | undefined): string | undefined => field && requireHeading(names, field);
  reading.providerField = chosen(choices.providerField) ?? findProviderColumn(columns, providers);
  reading.vehicleTypeField = chosen(choices.vehicleTypeField) ?? findTypeColumn(columns);
  const ways = choices.timeFields
    ? [choices.timeFields.map((field) => requireHeading(names, field))]
    : findTimeColumns(columns);
  const [timeFields, rival] = ways;
  if (!timeFields || rival) {
    reading.question = timeQuestion(ways);
    return [];
  }

  reading.timeFields = timeFields;
  const under = (name: string): string[] => {
    const column = names.indexOf(name);
    return lines.map((line) => line[column] ?? "");
  };
  const [dates = [], clocks] = timeFields.map(under);
  const isWorkbook = layer.reader.format === "excel" && dates.some((cell) => /^[\d-]{10}T/.test(cell));
  const whenOf = timeReader(timeFields, dates, clocks, { ...input, dateOrder: choices.dateOrder, isWorkbook });
  if (typeof whenOf !== "function") {
    reading.question = whenOf;
    return [];
  }
  if (isHeadedAsUtc(timeFields))
    note({ kind: "info", message: "Times with no offset were read as UTC, as their heading says." });

  const subjectOf = subjectReader(providers, choices.providerId);
  const providerColumn = names.indexOf(reading.providerField ?? "");
  const typeColumn = names.indexOf(reading.vehicleTypeField ?? "");
  return features.map(({ label }, index): FileRow => {
    const cells = lines[index] as string[];
    const subject = subjectOf(cells[providerColumn] ?? "", cells[typeColumn] ?? "");
    const place = places[index];
    if (typeof place === "string") return { label, cells, subject, problem: place };
    const { at, againAt, problem } = whenOf(index);
    return { label, cells, subject, place, at, againAt, problem };
  });
}

async function readTable(input: FileToCheck): Promise<ReadFile> {
  const notes: Note[] = [];
  const all = await layersOf(input, notes);
  requireColumns(all, input.choices.columns);
  const wanted = chooseLayers(all, { layers: input.choices.layers, mostFeatures: Infinity });
  const [layer, other] = wanted.filter(({ count }) => count > 0);
  if (!layer) throw new Refusal("bad_param", "The file holds no positions.");
  const { name, count, table, question, reader } = layer;
  const layerNames = all.filter((each) => each.count > 0).map((each) => each.name);
  const described = { name, count, table, format: reader.format, formatLabel: reader.label };
  const reading: Reading = { layer: described, layerNames, headings: [], columnNames: [], notes };
  if (other) {
    const message = `One check takes one sheet or layer, and these are: ${layerNames.join(", ")}.`;
    return { reading: { ...reading, question: { about: "layer", message } }, rows: [] };
  }
  if (question) return { reading: { ...reading, layer: { ...described, question } }, rows: [] };
  return { reading, rows: await readLayer(layer, input, reading) };
}

/** A row that is far away, or still to come, has an answer, but is more likely a slip. */
function flagOf({ place, at }: FileRow, { area, now }: FileToCheck): string | undefined {
  if (!place || at === undefined) return undefined;
  const isInArea = !area || (place[0] >= area[0] && place[1] >= area[1] && place[0] <= area[2] && place[1] <= area[3]);
  if (!isInArea && kilometresOutside(place, area) > FAR_KILOMETRES) return "It lies far from the agency's area.";
  return at > now ? "Its time is still to come, so the answer is as planned today." : undefined;
}

/** Reads a table of positions with times, or a GBFS vehicle file. Every row of the file is among the rows. */
export async function readPositionFile(input: FileToCheck): Promise<ReadFile> {
  checkUploadSize(input.files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  const files = await unpack(input.files);
  const vehicleFile = readVehicleFiles(files);
  const read = vehicleFile ? readVehicles(vehicleFile, input) : await readTable({ ...input, files });
  for (const row of read.rows) {
    const flag = flagOf(row, input);
    if (flag) row.flag = row.flag ? `${row.flag} ${flag}` : flag;
  }
  return read;
}
