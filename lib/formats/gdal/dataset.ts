import type { Properties } from "@/lib/geometry/types";
import type { RawFeature, RawLayer, ReadContext } from "../types";
import { asBuffer, unreadable } from "../values";
import { type Gdal, loadGdal } from "./module";

const OPEN_VECTOR_VERBOSELY = 0x04 | 0x40;
const NO_COMPLAINT = "no reason given";

interface LayerInfo {
  name: string;
  featureCount: number;
  geometryFields: { coordinateSystem?: { wkt: string } | null }[];
}

/** Opens a dataset with one named driver, and no other. Gives 0 if it cannot. */
export function openDataset(gdal: Gdal, path: string, driver: string, options: string[] = []): number {
  gdal.takeErrors();
  return gdal.call("GDALOpenEx", path, OPEN_VECTOR_VERBOSELY, [driver], options, null);
}

/** Runs ogr2ogr on an open dataset, and says whether it finished. */
export function translate(gdal: Gdal, dataset: number, target: string, flags: string[]): boolean {
  const options = gdal.call("GDALVectorTranslateOptionsNew", flags, null);
  const sources = gdal.wasm._malloc(4);
  gdal.wasm.HEAPU32[sources / 4] = dataset;
  const result = gdal.call("GDALVectorTranslate", target, null, 1, sources, options, null);
  if (result) gdal.call("GDALClose", result);
  gdal.call("GDALVectorTranslateOptionsFree", options);
  gdal.wasm._free(sources);
  return result !== 0;
}

/** What ogrinfo prints. */
function describe(gdal: Gdal, dataset: number, ...flags: string[]): string {
  const options = gdal.call("GDALVectorInfoOptionsNew", [...flags, "-so", "-al", "-nomd", "-noextent"], null);
  const pointer = gdal.call("GDALVectorInfo", dataset, options);
  const text = pointer ? gdal.wasm.UTF8ToString(pointer) : "";
  gdal.call("GDALVectorInfoOptionsFree", options);
  gdal.wasm._free(pointer);
  return text;
}

function describeLayers(gdal: Gdal, dataset: number): LayerInfo[] {
  const layers: LayerInfo[] = JSON.parse(describe(gdal, dataset, "-json") || "{}").layers ?? [];
  const [field] = layers.length === 1 ? (layers[0]?.geometryFields ?? []) : [];
  // The system of a MIF file is missing from the JSON.
  if (field && !field.coordinateSystem) {
    const wkt = /^Layer SRS WKT:\n(\w+\[[\s\S]*?)\nData axis/m.exec(describe(gdal, dataset))?.[1];
    field.coordinateSystem = wkt ? { wkt } : null;
  }
  return layers;
}

/** A layer's features in its own coordinates, or undefined if GDAL gave up. */
function readFeatures(gdal: Gdal, dataset: number, layer: string): RawFeature[] | undefined {
  const target = `${gdal.newFolder()}/layer.json`;
  const flags = ["-f", "GeoJSON", "-dim", "XY", "-nlt", "CONVERT_TO_LINEAR", "-skipfailures", "-nln", "layer"];
  // A name that starts with a dash would be taken for a flag.
  const choice = layer.startsWith("-") ? ["-sql", `SELECT * FROM "${layer.replaceAll('"', '""')}"`] : [layer];
  if (!translate(gdal, dataset, target, [...flags, ...choice])) return undefined;
  const written: { features: { geometry: unknown; properties: Properties }[] } = JSON.parse(
    asBuffer(gdal.wasm.FS.readFile(target)).toString("utf8"),
  );
  gdal.wasm.FS.unlink(target);
  return written.features.map(({ geometry, properties }, index) => ({
    label: `Feature ${index + 1}`,
    geometry,
    properties,
  }));
}

export interface DatasetRequest {
  /** The file's name, for messages. */
  name: string;
  /** Where it stands in GDAL's file system. */
  path: string;
  driver: string;
  options?: string[];
}

export function datasetLayers(gdal: Gdal, request: DatasetRequest, { note }: ReadContext): RawLayer[] {
  const complaint = (): string =>
    gdal
      .takeErrors()[0]
      ?.replace(/\/work-\d+\//g, "")
      .slice(0, 200) ?? NO_COMPLAINT;
  const dataset = openDataset(gdal, request.path, request.driver, request.options);
  if (!dataset) throw unreadable(request.name, `is damaged, cut short or holds no vector layer (${complaint()}).`);
  return describeLayers(gdal, dataset).flatMap(({ name, featureCount, geometryFields: [field] }): RawLayer[] => {
    if (!field) {
      note({ kind: "info", message: `The table “${name}” has no geometry and was passed over.` });
      return [];
    }
    const wkt = field.coordinateSystem?.wkt;
    const features = (): RawFeature[] => {
      gdal.takeErrors();
      const read = readFeatures(gdal, dataset, name);
      const cause = complaint();
      const isShort = request.driver === "FlatGeobuf" && (read?.length ?? 0) < featureCount;
      // A shapefile counts its deleted rows, and passes over them without complaint.
      if (read && cause === NO_COMPLAINT && !isShort) return read;
      // GDAL gives a damaged shape as none, and its complaint does not always say which it was.
      if (read && read.length >= featureCount)
        return read.map((feature) =>
          feature.geometry ? feature : { ...feature, fault: "its geometry is damaged or missing" },
        );
      throw unreadable(
        request.name,
        `is damaged: only ${read?.length ?? 0} of the ${featureCount} features of “${name}” can be read (${cause}).`,
      );
    };
    // A GeoPackage must name a system for every layer, and has two that mean "unknown".
    const crs = wkt && !/^\w+\["Undefined|^ENGCRS/i.test(wkt) ? wkt : undefined;
    return [{ name, crs, count: featureCount, features }];
  });
}

/** The layers of a file and its companions, by extension, the main one first. */
export async function fileLayers(
  { settings = {}, ...request }: Omit<DatasetRequest, "path"> & { settings?: Record<string, string | null> },
  parts: Record<string, Uint8Array | string | undefined>,
  context: ReadContext,
): Promise<RawLayer[]> {
  const gdal = await loadGdal();
  const base = `${gdal.newFolder()}/layer`;
  for (const [extension, content] of Object.entries(parts)) {
    if (content)
      gdal.wasm.FS.writeFile(`${base}.${extension}`, typeof content === "string" ? Buffer.from(content) : content);
  }
  for (const [name, value] of Object.entries(settings)) gdal.call("CPLSetConfigOption", name, value);
  return datasetLayers(gdal, { ...request, path: `${base}.${Object.keys(parts)[0]}` }, context);
}
