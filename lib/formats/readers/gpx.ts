import { fileLayers } from "../gdal/dataset";
import { WGS84 } from "../layers";
import type { Reader } from "../types";
import { cutShort } from "../values";

const ROOT = /<gpx[\s>]/;
/** GDAL also lists every vertex of these as a point. */
const LAYERS = ["waypoints", "routes", "tracks"];

export const gpxReader: Reader = {
  format: "gpx",
  label: "GPX",
  recognises(source) {
    const opening = source.text()?.slice(0, 4000) ?? "";
    return /^\s*</.test(opening) && ROOT.test(opening);
  },
  async read(source, context) {
    const text = source.text() ?? "";
    if (!text.includes("</gpx")) throw cutShort(source.name, "GPX");
    // What stands before the root is left out: a declared encoding no longer holds, and entities are never expanded.
    const layers = await fileLayers(
      { name: source.name, driver: "GPX" },
      { gpx: text.slice(text.search(ROOT)) },
      context,
    );
    return layers
      .filter(({ name, count }) => LAYERS.includes(name) && count > 0)
      .map((layer) => ({ ...layer, crs: WGS84 }));
  },
};
