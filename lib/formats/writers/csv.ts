import { geoJSONToWkt } from "betterknown";
import Papa from "papaparse";
import { BYTE_ORDER_MARK } from "../spreadsheet-rows";
import type { ExportFeature } from "../types";
import { columnsOf } from "./columns";

/** A spreadsheet runs a cell that starts so. The parser puts an apostrophe in front, which makes it text. */
const FORMULA = /^[\t\r]|^\s*[-=+@＝＋－＠]/;

export function writeCsv(features: ExportFeature[]): string {
  const columns = columnsOf(features, ["WKT"]);
  const rows = features.map((feature) => [
    ...columns.map(({ cellOf }) => cellOf(feature)),
    geoJSONToWkt(feature.geometry),
  ]);
  const table = Papa.unparse([[...columns.map(({ heading }) => heading), "WKT"], ...rows], {
    escapeFormulae: FORMULA,
    // Where the semicolon is the separator, an unquoted one would start a cell of its own.
    quotes: (cell) => typeof cell === "string" && /[;\t]/.test(cell),
  });
  return `${BYTE_ORDER_MARK}${table}\r\n`;
}
