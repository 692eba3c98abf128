import Papa from "papaparse";

/** Without this at the start of a file, Excel misreads UTF-8. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** A spreadsheet runs a cell that starts so. An apostrophe goes in front, which makes it text. */
const FORMULA = /^[\t\r]|^\s*[-=+@＝＋－＠]/;

/** Where the semicolon is the separator, an unquoted one would start a cell of its own. */
const needsQuotes = (cell: unknown): boolean => typeof cell === "string" && /[;\t]/.test(cell);

/** Lines of CSV in which no text can pass for a formula. */
export function spreadsheetRows(rows: unknown[][]): string {
  return rows.length > 0 ? `${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes: needsQuotes })}\r\n` : "";
}

const NEEDS_CARE = /^[\s=+\-@＝＋－＠]|[",;\t\r\n]|\s$/;
/** One number, or the two of a position. Half the world's longitudes start with a minus. */
const NUMBERS = /^[-+]?[\d.,]+(e[-+]?\d+)?([,; ]+[-+]?[\d.,]+)?$/i;

/** One cell of such a line, for a file whose numbers come as text and must stay numbers. */
export function spreadsheetCell(text: string): string {
  if (!NEEDS_CARE.test(text)) return text;
  if (NUMBERS.test(text)) return /[,;]/.test(text) ? `"${text}"` : text;
  return spreadsheetRows([[text]]).slice(0, -"\r\n".length);
}
