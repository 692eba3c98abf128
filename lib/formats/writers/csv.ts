import { geoJSONToWkt } from "betterknown";
import { BYTE_ORDER_MARK, spreadsheetRows } from "../spreadsheet-rows";
import type { ExportFeature } from "../types";
import { columnsOf } from "./columns";

export function writeCsv(features: ExportFeature[]): string {
  const columns = columnsOf(features, ["WKT"]);
  const rows = features.map((feature) => [
    ...columns.map(({ cellOf }) => cellOf(feature)),
    geoJSONToWkt(feature.geometry),
  ]);
  return BYTE_ORDER_MARK + spreadsheetRows([[...columns.map(({ heading }) => heading), "WKT"], ...rows]);
}
