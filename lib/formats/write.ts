import type { ExportFormat } from "./export-formats";
import type { ExportFeature, Writer } from "./types";
import { writeCsv } from "./writers/csv";
import { writeGeoJson } from "./writers/geojson";
import { writeGeoPackage } from "./writers/geopackage";
import { writeKml } from "./writers/kml";
import { writeShapefile } from "./writers/shapefile";

const WRITERS: Record<ExportFormat, Writer> = {
  geojson: writeGeoJson,
  kml: writeKml,
  shapefile: writeShapefile,
  geopackage: writeGeoPackage,
  csv: writeCsv,
};

export async function writeFeatures(
  format: ExportFormat,
  features: ExportFeature[],
  title: string,
): Promise<Uint8Array> {
  const written = await WRITERS[format](features, title);
  return typeof written === "string" ? Buffer.from(written) : written;
}
