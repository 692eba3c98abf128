import { fileStem } from "../export-formats";
import { writeLayers } from "../gdal/write-layers";
import type { ExportFeature } from "../types";
import { columnsOf } from "./columns";

const FILE = "zones.gpkg";

export async function writeGeoPackage(features: ExportFeature[], title: string): Promise<Uint8Array> {
  // The format keeps table names that start with these for itself.
  const table = fileStem(title)
    .replaceAll("-", "_")
    .replace(/^(?=gpkg|sqlite|rtree|\d)/, "zones_");
  const files = await writeLayers(features, columnsOf(features, ["fid", "geom"]), table, {
    driver: "GPKG",
    fileOf: () => FILE,
    flags: [],
  });
  const bytes = files[FILE];
  if (!bytes) throw new Error("GDAL wrote no GeoPackage");
  return bytes;
}
