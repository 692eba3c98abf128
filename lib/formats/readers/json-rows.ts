import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { Refusal } from "@/lib/refusal";
import { DamagedLine } from "../json";
import { findNested, type Nested } from "../nested-json";
import { notePartial, pagingOf } from "../paging";
import { shapeKindOf } from "../shape-cell";
import type { Reader, Source } from "../types";
import { textOf } from "../values";
import { judgeColumns } from "./geometry-columns";
import { tableLayers } from "./table";
import { ROWS_TO_EXAMINE, type Row, type Table } from "./table-layout";

/** Members in which portals wrap a record's own columns: Opendatasoft, Airtable, Elasticsearch, JSON:API. */
const WRAPPERS = ["fields", "record", "attributes", "properties", "_source"];
const MOST_COLUMNS = 5000;
const LOCATING_MEMBER = /"(lat|latitude|y|coordinates|rings|paths)":|"(MULTI)?POLYGON ?\(/i;

/** A record's columns. An object that holds a position or a shape is opened into columns such as `location.lat`. */
function columnsOf(record: Properties, prefix = ""): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (!isRecord(value)) return [[prefix + key, value]];
    const text = "type" in value || "rings" in value || "paths" in value ? textOf(value) : "";
    if (shapeKindOf(text)) return [[prefix + key, value]];
    if (WRAPPERS.includes(key)) return columnsOf(value, prefix);
    return LOCATING_MEMBER.test(textOf(value)) ? columnsOf(value, `${prefix}${key}.`) : [[prefix + key, value]];
  });
}

function rowOf(values: unknown[], index: number): Row {
  return { number: index + 1, cells: Array.from(values, (value) => textOf(value).trim()), values };
}

function fromRecords(records: unknown[]): Table {
  const places = new Map<string, number>();
  const body = records.map((record, index): Row => {
    if (record instanceof DamagedLine) return { number: record.line, cells: [], fault: "it is not valid JSON" };
    const values: unknown[] = [];
    for (const [heading, value] of isRecord(record) ? columnsOf(record) : []) {
      if (!places.has(heading)) places.set(heading, places.size);
      if (places.size > MOST_COLUMNS)
        throw new Refusal("too_large", `A table may have at most ${MOST_COLUMNS} columns.`);
      values[places.get(heading) as number] = value;
    }
    return rowOf(values, index);
  });
  return { headings: [...places.keys()], body };
}

/** Socrata writes a location as a list: the address, then latitude and longitude. */
function withPlainLocation(value: unknown): unknown {
  const isLocation = Array.isArray(value) && value.length === 5 && typeof value[4] === "boolean";
  return isLocation ? value[1] && `${value[1]}, ${value[2]}` : value;
}

/** Rows as lists, headed by their wrapper (Socrata, CKAN, pandas) or by the first of them (Google Sheets). */
function fromLists(lists: unknown[][], holder: Properties = {}): Table | undefined {
  const view = isRecord(holder.meta) && isRecord(holder.meta.view) ? holder.meta.view : {};
  const listed = [view.columns, holder.columns, holder.fields, holder.headers].find(Array.isArray);
  const headings = listed ?? lists[0];
  if (!headings || (!listed && !headings.every((heading) => typeof heading === "string"))) return undefined;
  return {
    headings: headings.map((column) => textOf(isRecord(column) ? (column.name ?? column.id ?? column.label) : column)),
    body: lists.slice(listed ? 0 : 1).map((values, index) => rowOf(values.map(withPlainLocation), index)),
  };
}

/** A list for each column, or an object by row number, as R and pandas write them. */
function fromColumns(entries: [string, unknown][], most: number | undefined): Table | undefined {
  const isColumn = (value: unknown): boolean =>
    (Array.isArray(value) && !value.some((cell) => isRecord(cell) || Array.isArray(cell))) ||
    (isRecord(value) && "0" in value);
  if (!entries.every(([, value]) => isColumn(value))) return undefined;
  const columns = entries.map(([, value]) => Object.values(value as object));
  const [first = []] = columns;
  if (columns.some(({ length }) => length !== first.length)) return undefined;
  const body = first.slice(0, most).map((_, index) =>
    rowOf(
      columns.map((column) => column[index]),
      index,
    ),
  );
  return { headings: entries.map(([heading]) => heading), body };
}

/** The table that a value is, if any: a list of rows, or records under their ids. `most` limits the rows that are read. */
function tableOf(value: unknown, holder: Properties | undefined, most?: number): Table | undefined {
  if (Array.isArray(value)) {
    if (value.some(isRecord)) return fromRecords(value.slice(0, most));
    if (value.some((member) => typeof member === "string" && shapeKindOf(member)))
      return fromRecords(value.slice(0, most).map((shape) => ({ shape })));
    return value.every(Array.isArray) ? fromLists(value.slice(0, most), holder) : undefined;
  }
  const entries = isRecord(value) ? Object.entries(value) : [];
  if (entries.length < 2) return undefined;
  const byColumn = fromColumns(entries, most);
  if (byColumn || !entries.every(([, member]) => isRecord(member))) return byColumn;
  const records = entries.slice(0, most).map(([key, member]) => ({ key, ...(member as Properties) }));
  const [first = [], second = []] = records.slice(0, 2).map(Object.keys);
  return first.filter((key) => second.includes(key)).length > first.length / 2 ? fromRecords(records) : undefined;
}

const hasGeometry = (table: Table | undefined): boolean => table !== undefined && judgeColumns(table) !== undefined;

/** The lists of rows with shapes or coordinates in a document. Failing those, a lone record or list of positions. */
function rowsIn(source: Source): Nested<unknown>[] {
  const lists = findNested(source.json(), (value, holder) => {
    // Rows beyond those examined may hold the first shape.
    const isTable = [ROWS_TO_EXAMINE, undefined].some((most) => hasGeometry(tableOf(value, holder, most)));
    return isTable ? value : undefined;
  });
  if (lists.length > 0) return lists;
  const json = source.json();
  const record = [isRecord(json) ? json : { coordinates: json }];
  return hasGeometry(fromRecords(record)) ? [{ value: record, holders: [], inList: false }] : [];
}

/** What open-data portals and web services export as "JSON": rows, in any wrapper. */
export const jsonRowsReader: Reader = {
  format: "jsonrows",
  label: "JSON table",
  recognises: (source) => rowsIn(source).length > 0,
  read: (source, context) =>
    rowsIn(source).flatMap(({ value, holders, key = source.stem, inList }, _, all) => {
      const table = tableOf(value, holders[0]) as Table;
      if (!inList) notePartial(source.name, table.body.length, pagingOf(...holders), context.note);
      return tableLayers(all.length > 1 ? key : source.stem, table, context) ?? [];
    }),
};
