import { fileLayers } from "../gdal/dataset";
import type { Reader } from "../types";
import { startsWithBytes } from "../values";

export const flatGeobufReader: Reader = {
  format: "flatgeobuf",
  label: "FlatGeobuf",
  expectsCrs: true,
  recognises: ({ bytes }) => startsWithBytes(bytes, "fgb\x03"),
  async read(source, context) {
    const layers = await fileLayers({ name: source.name, driver: "FlatGeobuf" }, { fgb: source.bytes }, context);
    return layers.map((layer) => ({ ...layer, name: source.stem }));
  },
};
