import type { Geometry } from "geojson";
import { partsOf } from "@/lib/geometry/parts";
import type { ExportFeature } from "../types";
import type { Column } from "../writers/columns";
import { writeGeoJson } from "../writers/geojson";
import { openDataset, translate } from "./dataset";
import { loadGdal } from "./module";

const FAMILIES = [
  { type: "Polygon", suffix: "" },
  { type: "LineString", suffix: "_lines" },
  { type: "Point", suffix: "_points" },
] as const;

export interface LayerTarget {
  driver: string;
  /** The file that a layer of this name goes into. */
  fileOf(layer: string): string;
  flags: string[];
}

/** Writes areas, lines and points as a layer each, since desktop GIS cannot mix them, and gives the files by name. */
export async function writeLayers(
  features: ExportFeature[],
  columns: Column[],
  name: string,
  target: LayerTarget,
): Promise<Record<string, Uint8Array>> {
  const gdal = await loadGdal();
  const { FS } = gdal.wasm;
  const input = `${gdal.newFolder()}/layer.geojson`;
  const folder = gdal.newFolder();
  const families = FAMILIES.map(({ type, suffix }) => {
    const members = features.flatMap((feature) => {
      const coordinates = partsOf(feature.geometry).flatMap((part): unknown[] =>
        part.type === type ? [part.coordinates] : [],
      );
      const properties = Object.fromEntries(columns.map(({ heading, cellOf }) => [heading, cellOf(feature)]));
      return coordinates.length > 0
        ? [{ properties, geometry: { type: `Multi${type}`, coordinates } as Geometry }]
        : [];
    });
    return { type, layer: name + suffix, members };
  });
  for (const { type, layer, members } of families) {
    if (members.length === 0 && (features.length > 0 || type !== "Polygon")) continue;
    FS.writeFile(input, Buffer.from(writeGeoJson(members)));
    const dataset = openDataset(gdal, input, "GeoJSON", ["DATE_AS_STRING=YES"]);
    const file = target.fileOf(layer);
    const update = FS.readdir(folder).includes(file) ? ["-update"] : [];
    const flags = [
      "-f",
      target.driver,
      "-nln",
      layer,
      "-nlt",
      `MULTI${type.toUpperCase()}`,
      "-unsetFid",
      ...update,
      ...target.flags,
    ];
    if (!dataset || !translate(gdal, dataset, `${folder}/${file}`, flags)) {
      throw new Error(`GDAL could not write ${file}: ${gdal.takeErrors().join("; ")}`);
    }
    gdal.call("GDALClose", dataset);
    FS.unlink(input);
  }
  const files = FS.readdir(folder).filter((file) => !file.startsWith("."));
  return Object.fromEntries(files.map((file) => [file, FS.readFile(`${folder}/${file}`)]));
}
