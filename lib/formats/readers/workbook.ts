import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { DAY } from "@/lib/clock";
import { messageOf } from "@/lib/refusal";
import { isZip } from "../archive";
import type { SourceFile } from "../types";
import { asBuffer, unreadable } from "../values";
import { type Hidden, hiddenInOds } from "./ods-hidden";
import type { Row } from "./table-layout";

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Those that hold anything. */
  rows: Row[];
}

/** Workbooks keep a time of day as a time on the day from which they count dates, and differ on which that is. */
const FIRST_DAYS = /^(1899-12-3[01]|190[04]-01-0[12])/;
const SECOND_DAYS = /^(1900-01-01|1904-01-02)/;

function dateText(date: Date, { w: shown = "", z: format = "" }: CellObject): string {
  // A time is a fraction of a day, which may fall just short of its second.
  const rounded = Math.round(date.getTime() / 1000) * 1000;
  if (Number.isNaN(rounded)) return shown;
  const iso = new Date(rounded).toISOString();
  const isMidnight = rounded % DAY === 0;
  const isTimeOfDay = FIRST_DAYS.test(iso) && (!isMidnight || /h/i.test(String(format)));
  if (!isTimeOfDay) return iso.replace(/T00:00:00\.000Z$|\.000Z$/, "");
  if (isMidnight && SECOND_DAYS.test(iso)) return "24:00";
  // A cell that shows 5:00 may be meant for the afternoon, and 05:00 would say that it is not.
  const time = iso.slice(11, 19).replace(/:00$/, "");
  return /^h:mm(:ss)?(;@)?$/i.test(String(format).replaceAll('"', "")) ? time.replace(/^0/, "") : time;
}

function cellText(cell: CellObject | undefined): string {
  if (cell?.v === undefined || cell.t === "z") return "";
  if (cell.v instanceof Date) return dateText(cell.v, cell);
  // What is shown may be rounded, which would move a point. Only a format that pads with zeros says more than the value.
  const isPadded = cell.t === "n" && Number.isInteger(cell.v) && /^0\d+$/.test(cell.w ?? "");
  return String(isPadded || cell.t === "e" ? cell.w : cell.v).trim();
}

function rowsOf(sheet: WorkSheet, hiddenRows: Set<number>): Row[] {
  const data: (CellObject | undefined)[][] = sheet["!data"] ?? [];
  const texts = Array.from(data, (cells) => Array.from(cells ?? [], cellText));
  const width = texts.reduce((widest, cells) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
  const rows = texts.map((cells, index): Row | undefined => {
    if (!cells.some(Boolean)) return undefined;
    const padded = Array.from({ length: width }, (_, at) => cells[at] ?? "");
    return { number: index + 1, cells: padded, isHidden: hiddenRows.has(index) };
  });
  for (const { s: first, e: last } of sheet["!merges"] ?? []) {
    for (const row of rows.slice(first.r, last.r + 1)) {
      if (!row) continue;
      row.merged ??= row.cells.map(() => "");
      row.merged.fill(texts[first.r]?.[first.c] ?? "", first.c, last.c + 1);
    }
  }
  return rows.filter((row) => row !== undefined);
}

function hiddenInExcel({ SheetNames, Sheets, Workbook }: WorkBook): Hidden[] {
  return SheetNames.map((name, place) => ({
    isHidden: Boolean(Workbook?.Sheets?.[place]?.Hidden),
    rows: new Set(Sheets[name]?.["!rows"]?.flatMap((row, index) => (row?.hidden ? [index] : []))),
  }));
}

export function isOpenDocument(bytes: Uint8Array): boolean {
  return isZip(bytes) && asBuffer(bytes).includes("opendocument.spreadsheet");
}

/** The sheets of a workbook that hold anything, as text. */
export async function readWorkbook({ name: fileName, bytes }: SourceFile, mostRows: number): Promise<Sheet[]> {
  const { read } = await import("@e965/xlsx");
  const isOds = isOpenDocument(bytes);
  let book: WorkBook;
  let hidden: Hidden[];
  try {
    book = read(asBuffer(bytes), {
      dense: true,
      cellDates: true,
      UTC: true,
      cellFormula: false,
      cellHTML: false,
      cellNF: true,
      // SheetJS counts whether a row is hidden among the styles.
      cellStyles: !isOds,
      sheetRows: mostRows,
    });
    hidden = isOds ? hiddenInOds(bytes, mostRows) : hiddenInExcel(book);
  } catch (error) {
    throw unreadable(fileName, `cannot be opened as a workbook: ${messageOf(error)}.`);
  }
  return book.SheetNames.flatMap((name, place) => {
    const rows = rowsOf(book.Sheets[name] ?? {}, hidden[place]?.rows ?? new Set());
    return rows.length > 0 ? [{ name, isHidden: hidden[place]?.isHidden ?? false, rows }] : [];
  });
}
