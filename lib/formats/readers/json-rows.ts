import { layerOf } from "../layers";
import { GEOMETRY_TYPES } from "../positions";
import type { RawFeature, Reader } from "../types";
import { isRecord, textOf } from "../values";
import { ROWS_TO_EXAMINE } from "./table-layout";

function geometryIn(cell: unknown): unknown {
  const value = isRecord(cell) && cell.type === "Feature" ? cell.geometry : cell;
  return isRecord(value) && GEOMETRY_TYPES.has(textOf(value.type).toLowerCase()) ? value : undefined;
}

/** Beside a column of centre points, the one with areas is what people mean. */
function geometryField(json: unknown): string | undefined {
  const rows = Array.isArray(json) ? json.slice(0, ROWS_TO_EXAMINE).filter(isRecord) : [];
  const cells = rows.flatMap((row) => Object.entries(row)).filter(([, cell]) => geometryIn(cell));
  const isPoint = (geometry: unknown): boolean => isRecord(geometry) && geometry.type === "Point";
  return (cells.find(([, cell]) => !isPoint(geometryIn(cell))) ?? cells[0])?.[0];
}

/** What open-data portals export as "JSON": a list of rows, with GeoJSON in one column. */
export const jsonRowsReader: Reader = {
  format: "jsonrows",
  label: "JSON table",
  recognises: (source) => geometryField(source.json()) !== undefined,
  read(source) {
    const rows = source.json() as unknown[];
    const field = geometryField(rows) ?? "";
    const features = rows.map((row, index): RawFeature => {
      const { [field]: cell, ...properties } = isRecord(row) ? row : ({} as Record<string, unknown>);
      return { label: `Row ${index + 1}`, properties, geometry: geometryIn(cell) ?? cell };
    });
    return [layerOf(source.stem, features)];
  },
};
