import { fileLayers } from "../gdal/dataset";
import { AXES_MARK, type GmlFeature, type GmlProperty, isFromMapServer, outlineGml } from "../gml-outline";
import { notePartial } from "../paging";
import type { Reader } from "../types";
import { knownOtherKind } from "../unrelated";
import { cutShort, unreadable } from "../values";

/** All but the largest of a feature's geometries. GDAL would keep the last, which is often a centre. */
function lesserGeometries({ geometries }: GmlFeature): GmlProperty[] {
  const [best] = geometries.toSorted((a, b) => b.dimension - a.dimension || b.end - b.start - (a.end - a.start));
  return geometries.filter((property) => property !== best);
}

/** MapServer's WFS 1.1 puts latitude first under the name `EPSG:4326`, which otherwise means longitude first. */
function hidesRegisteredAxes(rootAttributes: Record<string, string>): boolean {
  const isWfs11 = /\/wfs\/1\.1\.0\//.test(rootAttributes["xsi:schemaLocation"] ?? "");
  return AXES_MARK in rootAttributes || (isWfs11 && isFromMapServer(rootAttributes));
}

export const gmlReader: Reader = {
  format: "gml",
  label: "GML",
  expectsCrs: true,
  recognises(source) {
    const opening = source.text()?.slice(0, 20_000) ?? "";
    return (
      /^\s*</.test(opening) &&
      /xmlns[^=]*=\s*["']https?:\/\/www\.opengis\.net\/(gml|wfs)/.test(opening) &&
      /^XML/.test(knownOtherKind(source) ?? "")
    );
  },
  async read(source, context) {
    const text = source.text() ?? "";
    const { root, features, paging } = outlineGml(text);
    if (!root) throw cutShort(source.name, "GML");
    notePartial(source.name, features.length, paging, context.note);
    if (features.length === 0 && /Collection$/.test(root.name)) return [];

    const dropped = features.flatMap(lesserGeometries);
    for (const name of new Set(dropped.filter(({ dimension }) => dimension > 0).map((property) => property.name))) {
      const message = `${source.name} has features with several shapes. The largest of each was taken, and “${name}” was passed over.`;
      context.note({ kind: "warning", message });
    }
    // What stands before the root is left out: a declared encoding no longer holds, and entities are never expanded.
    const starts = [root.start, ...dropped.map(({ end }) => end)];
    const kept = starts.map((start, at) => text.slice(start, dropped[at]?.start ?? root.end)).join("");
    const options = ["DOWNLOAD_SCHEMA=NO", "WRITE_GFS=NO", "FORCE_SRS_DETECTION=YES"];
    // Whoever asks for a swap means the positions as they are written, and two swaps would undo each other.
    if (hidesRegisteredAxes(root.attributes) && !context.swapAxes) options.push("CONSIDER_EPSG_AS_URN=YES");
    const layers = await fileLayers({ name: source.name, driver: "GML", options }, { gml: kept }, context);
    if (layers.length > 0) return layers;
    throw unreadable(source.name, "uses GML in a layout that cannot be read. Export it as GeoJSON or a GeoPackage.");
  },
};
