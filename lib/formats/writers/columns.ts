import { fieldsOf } from "../name-field";
import type { ExportFeature } from "../types";
import { textOf, uniqueNamer } from "../values";

export interface Column {
  heading: string;
  cellOf(feature: ExportFeature): string | number | null;
}

/** The attributes as a table: headings that differ in more than letter case, over cells that are all numbers or all text. */
export function columnsOf(
  features: ExportFeature[],
  reserved: string[],
  rename = (field: string): string => field,
): Column[] {
  const unique = uniqueNamer();
  for (const heading of reserved) unique(heading);
  return fieldsOf(features).map((field) => {
    const read = ({ properties }: ExportFeature): unknown =>
      (Object.hasOwn(properties, field) ? properties[field] : null) ?? null;
    const isNumeric = features.every((feature) => read(feature) === null || typeof read(feature) === "number");
    const cellOf: Column["cellOf"] = (feature) => {
      const value = read(feature);
      if (value === null) return null;
      return isNumeric ? Number(value) : textOf(value);
    };
    return { heading: unique(rename(field) || "field"), cellOf };
  });
}
