import type { CellObject, WorkBook } from "@e965/xlsx";
import { LIMITS } from "@/lib/limits";
import { isZip } from "../archive";
import { tooManyFeatures } from "../size-limits";
import type { Reader } from "../types";
import { asBuffer, messageOf, startsWithBytes, unreadable } from "../values";
import { noGeometryColumns, tableLayers, unreadColumns } from "./table";
import { findHeader, ROWS_TO_EXAMINE, type Row, tableUnder } from "./table-layout";

function cellText(cell: CellObject | undefined): string {
  if (cell?.v === undefined) return "";
  if (cell.v instanceof Date) return cell.v.toISOString().replace(/T00:00:00\.000Z$|\.000Z$/, "");
  // What is shown may be rounded, which would move a point. Only a format that pads with zeros says more than the value.
  const isPadded = cell.t === "n" && Number.isInteger(cell.v) && /^0\d+$/.test(cell.w ?? "");
  return String(isPadded || cell.t === "e" ? cell.w : cell.v).trim();
}

function rowsOf(book: WorkBook, sheet: string): Row[] {
  const data: (CellObject | undefined)[][] = book.Sheets[sheet]?.["!data"] ?? [];
  const rows = data.flatMap((cells, index) => ({ number: index + 1, cells: Array.from(cells ?? [], cellText) }));
  const width = rows.reduce((widest, row) => Math.max(widest, row.cells.findLastIndex(Boolean) + 1), 0);
  return rows
    .filter((row) => row.cells.some(Boolean))
    .map(({ number, cells }) => ({ number, cells: Array.from({ length: width }, (_, at) => cells[at] ?? "") }));
}

export const excelReader: Reader = {
  format: "excel",
  label: "Excel",
  recognises({ bytes }) {
    const content = asBuffer(bytes);
    if (isZip(bytes)) return content.includes("xl/workbook.") || content.includes("opendocument.spreadsheet");
    return (
      startsWithBytes(bytes, "\xD0\xCF\x11\xE0") &&
      ["Workbook", "EncryptedPackage"].some((name) => content.includes(name, 0, "utf16le"))
    );
  },
  async read(source, context) {
    const { read } = await import("@e965/xlsx");
    const most = LIMITS.featuresPerImport + ROWS_TO_EXAMINE;
    let book: WorkBook;
    try {
      book = read(asBuffer(source.bytes), {
        dense: true,
        cellDates: true,
        UTC: true,
        cellFormula: false,
        cellHTML: false,
        sheetRows: most,
      });
    } catch (error) {
      throw unreadable(source.name, `cannot be opened as a workbook: ${messageOf(error)}.`);
    }
    const sheets = book.SheetNames.flatMap((name) => {
      const rows = rowsOf(book, name);
      return rows.length > 0 ? [{ name, table: tableUnder(rows, findHeader(rows, context.columns)) }] : [];
    });
    const layers = sheets.flatMap(({ name, table }) => {
      const found = tableLayers(sheets.length === 1 ? source.stem : name, table, context);
      if (found && table.body.at(-1)?.number === most) throw tooManyFeatures([]);
      if (found) return found;
      const hasShapes = unreadColumns(table).length > 0;
      const problem = hasShapes ? noGeometryColumns(table) : "has no geometry and was passed over.";
      context.note({ kind: hasShapes ? "warning" : "info", message: `The sheet “${name}” ${problem}` });
      return [];
    });
    if (layers.length > 0) return layers;
    throw unreadable(source.name, sheets[0] ? noGeometryColumns(sheets[0].table) : "is an empty workbook.");
  },
};
