import { datasetLayers } from "../gdal/dataset";
import { loadGdal } from "../gdal/module";
import type { Reader } from "../types";

/** Every File Geodatabase lists its tables in a file of this name. */
const CATALOGUE = /(?<=^|\/)a00000001\.gdbtable$/i;

export const GEODATABASE_PART = /(^|\/)(a[0-9a-f]{8}\.[^/]+|gdb|timestamps|[^/]+\.lock)$/i;

export const fileGeodatabaseReader: Reader = {
  format: "filegdb",
  label: "File Geodatabase",
  expectsCrs: true,
  recognises: (source) => CATALOGUE.test(source.name),
  async read(source, context) {
    const folder = source.name.replace(CATALOGUE, "");
    const gdal = await loadGdal();
    const path = `${gdal.newFolder()}/data.gdb`;
    gdal.wasm.FS.mkdir(path);
    for (const { name, bytes } of context.siblings) {
      const part = name.slice(folder.length);
      if (name.startsWith(folder) && !part.includes("/") && GEODATABASE_PART.test(part)) {
        gdal.wasm.FS.writeFile(`${path}/${part.replace(/^\w+\.gdbtabl.$/i, (table) => table.toLowerCase())}`, bytes);
      }
    }
    return datasetLayers(
      gdal,
      { name: folder.slice(0, -1) || "The geodatabase", path, driver: "OpenFileGDB" },
      context,
    );
  },
};
