import { addTo } from "@/lib/group-by";
import { fileLayers } from "../gdal/dataset";
import { layerOf } from "../layers";
import type { RawFeature, Reader } from "../types";
import { asBuffer, cutShort, textOf } from "../values";

const OPENING = /^(\xEF\xBB\xBF)?(\s*999\s*\n.*\r?\n)*\s*0\s+SECTION\s/;

export const dxfReader: Reader = {
  format: "dxf",
  label: "DXF",
  expectsCrs: true,
  recognises: ({ bytes }) => OPENING.test(asBuffer(bytes).toString("latin1", 0, 4000)),
  async read(source, context) {
    const bytes = asBuffer(source.bytes);
    if (!/EOF/.test(bytes.subarray(-200).toString("latin1"))) throw cutShort(source.name);
    // From AutoCAD 2007 the text is UTF-8, whatever code page the header names.
    const isUnicode = /\$ACADVER\s+1\s+AC10(2[1-9]|[3-9])/.test(bytes.toString("latin1", 0, 4000));
    const settings = { DXF_ENCODING: isUnicode ? "UTF-8" : null };
    const dxf = bytes.subarray(bytes[0] === 0xef ? 3 : 0);
    const [entities] = await fileLayers({ name: source.name, driver: "DXF", settings }, { dxf }, context);
    // GDAL gives one list of entities. The drawing's own layers are what people choose among.
    const layers = new Map<string, RawFeature[]>();
    for (const { properties, ...feature } of entities?.features() ?? []) {
      const { Layer: layer, Text: text, EntityHandle: handle } = properties;
      const kept = {
        ...feature,
        properties: { Layer: layer, ...(text ? { Text: text } : {}), ...(handle ? { id: handle } : {}) },
      };
      addTo(layers, textOf(layer), kept);
    }
    return [...layers].map(([name, features]) => ({
      ...layerOf(name === "0" || !name ? source.stem : name, features),
      looseRings: true,
    }));
  },
};
