import Papa from "papaparse";

/** Without this at the start of a file, Excel misreads UTF-8. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** Lines of CSV in which no text can pass for a formula. */
export function spreadsheetRows(rows: unknown[][]): string {
  return rows.length > 0 ? `${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n` : "";
}
