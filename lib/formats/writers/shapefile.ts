import { zipSync } from "fflate";
import { fileStem } from "../export-formats";
import { writeLayers } from "../gdal/write-layers";
import type { ExportFeature } from "../types";
import { columnsOf } from "./columns";

/** A .dbf heading holds ten characters. Cut blindly, several of ours would be the same. */
const SHORT_HEADINGS = new Map([
  ["geography_id", "geog_id"],
  ["geography_type", "geog_type"],
  ["description", "descr"],
  ["published_date", "published"],
  ["effective_date", "effective"],
  ["retire_date", "retires"],
  ["prev_geographies", "replaces"],
]);

const shorten = (field: string): string =>
  SHORT_HEADINGS.get(field) ?? field.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\W/g, "_").slice(0, 10);

export async function writeShapefile(features: ExportFeature[], title: string): Promise<Uint8Array> {
  const target = {
    driver: "ESRI Shapefile",
    fileOf: (layer: string): string => `${layer}.shp`,
    flags: ["-lco", "ENCODING=UTF-8"],
  };
  return zipSync(await writeLayers(features, columnsOf(features, [], shorten), fileStem(title), target));
}
