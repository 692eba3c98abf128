import { unzipSync } from "fflate";
import { readFiles } from "@/lib/formats/read";
import { writeFeatures } from "@/lib/formats/write";
import { box } from "./boxes";

export const file = (content, name = "zones") => ({
  name,
  bytes:
    content instanceof Uint8Array
      ? content
      : Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});
export const read = (content, options = {}) => readFiles([file(content)], options);
export const featuresOf = ({ layers }) => layers.flatMap(({ features }) => features);
export const skipped = ({ notes }) =>
  notes.filter(({ kind }) => kind === "skipped").map(({ feature, message }) => `${feature}: ${message}`);
export const warnings = ({ notes }) => notes.filter(({ kind }) => kind === "warning").map(({ message }) => message);
export const point = (...coordinates) => ({ type: "Point", coordinates });
export const feature = (geometry, properties = {}) => ({ type: "Feature", properties, geometry });
export const collection = (...features) => ({ type: "FeatureCollection", features });
export const kml = (body) => `<?xml version="1.0"?><kml><Document>${body}</Document></kml>`;
export const shapefile = async (name = "Café") =>
  unzipSync(await writeFeatures("shapefile", [feature(box(0, 0, 100, 100), { name })], "z"));
export const loose = (parts) => Object.entries(parts).map(([name, bytes]) => file(bytes, name));
export const WASHINGTON = [-77.12, 38.79, -76.9, 39];
