import { EXPORT_FORMATS } from "./export-formats";
import { BYTE_ORDER_MARK, spreadsheetRows } from "./spreadsheet-rows";

export interface Download {
  fileName: string;
  mediaType: string;
  bytes: Uint8Array;
}

export function csvDownload(fileName: string, rows: unknown[][]): Download {
  const bytes = Buffer.from(BYTE_ORDER_MARK + spreadsheetRows(rows));
  return { fileName, mediaType: EXPORT_FORMATS.csv.mediaType, bytes };
}
