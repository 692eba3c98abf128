import { LIMITS } from "@/lib/limits";
import { isZip } from "../archive";
import { tooManyFeatures } from "../size-limits";
import type { Reader } from "../types";
import { asBuffer, findName, startsWithBytes, unreadable } from "../values";
import { noGeometryColumns, tableLayers, unreadColumns } from "./table";
import { findHeader, ROWS_TO_EXAMINE, tableUnder } from "./table-layout";
import { isOpenDocument, readWorkbook } from "./workbook";

export const excelReader: Reader = {
  format: "excel",
  label: "Excel",
  recognises({ bytes }) {
    const content = asBuffer(bytes);
    if (isZip(bytes)) return content.includes("xl/workbook.") || isOpenDocument(bytes);
    return (
      startsWithBytes(bytes, "\xD0\xCF\x11\xE0") &&
      ["Workbook", "EncryptedPackage"].some((name) => content.includes(name, 0, "utf16le"))
    );
  },
  async read(source, context) {
    const most = (context.mostFeatures ?? LIMITS.featuresPerImport) + ROWS_TO_EXAMINE;
    const all = await readWorkbook(source, most);
    const isAskedFor = (name: string): boolean => findName(context.layers ?? [], name) !== undefined;
    const sheets = all.flatMap(({ name, isHidden, rows }) => {
      if (!isHidden || isAskedFor(name)) return [{ name, table: tableUnder(rows, findHeader(rows, context.columns)) }];
      context.note({ kind: "warning", message: `The sheet “${name}” is hidden, and was left out.` });
      return [];
    });
    const layers = sheets.flatMap(({ name, table }) => {
      const found = tableLayers(all.length === 1 ? source.stem : name, table, context);
      if (found && table.body.at(-1)?.number === most) throw tooManyFeatures([], context.mostFeatures);
      if (found) return found;
      const hasShapes = unreadColumns(table).length > 0;
      const problem = hasShapes ? noGeometryColumns(table) : "has no geometry and was passed over.";
      context.note({ kind: hasShapes ? "warning" : "info", message: `The sheet “${name}” ${problem}` });
      return [];
    });
    if (layers.length > 0) return layers;
    if (sheets[0]) throw unreadable(source.name, noGeometryColumns(sheets[0].table));
    throw unreadable(
      source.name,
      all.length > 0 ? "has nothing on the sheets that it shows." : "is an empty workbook.",
    );
  },
};
