import type { ExportFormat } from "@/lib/formats/export-formats";
import { writeFeatures } from "@/lib/formats/write";
import { partsOf } from "@/lib/geometry/parts";
import type { Properties, Shape } from "@/lib/geometry/types";

export interface ExportJob {
  format: ExportFormat;
  title: string;
  geographies: { attributes: Properties; shape: string }[];
}

/** One row for each feature: its geography's attributes, then its own. */
export function exportJob({ format, title, geographies }: ExportJob): Promise<Uint8Array> {
  const features = geographies.flatMap(({ attributes, shape }) => {
    const placed = (JSON.parse(shape) as Shape).features.filter(({ geometry }) => partsOf(geometry).length > 0);
    return placed.map(({ geometry, properties }) => {
      const own = Object.entries(properties)
        .filter(([field, value]) => attributes[field] !== value)
        .map(([field, value]) => [Object.hasOwn(attributes, field) ? `feature_${field}` : field, value]);
      return { geometry, properties: { ...attributes, ...Object.fromEntries(own) } };
    });
  });
  return writeFeatures(format, features, title);
}
