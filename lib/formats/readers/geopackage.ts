import { datasetLayers } from "../gdal/dataset";
import { loadGdal } from "../gdal/module";
import type { Reader } from "../types";
import { asBuffer, cutShort, startsWithBytes } from "../values";

export const geoPackageReader: Reader = {
  format: "geopackage",
  label: "GeoPackage",
  expectsCrs: true,
  recognises: ({ bytes }) =>
    startsWithBytes(bytes, "SQLite format 3\0") &&
    (startsWithBytes(bytes.subarray(68), "GP") || asBuffer(bytes).includes("gpkg_contents")),
  async read(source, context) {
    const bytes = Buffer.from(source.bytes);
    const pageSize = bytes.readUInt16BE(16) === 1 ? 65_536 : bytes.readUInt16BE(16);
    if (bytes.length < pageSize * bytes.readUInt32BE(28)) {
      throw cutShort(source.name);
    }
    // QGIS leaves a file in write-ahead mode, which needs shared memory that WebAssembly lacks.
    bytes.fill(1, 18, 20);
    if (context.siblings.some((file) => file.name === `${source.name}-wal` && file.bytes.length > 0)) {
      const message = `${source.name} was copied while it was open, so its latest edits may be missing. Close it and copy it again.`;
      context.note({ kind: "warning", message });
    }
    const gdal = await loadGdal();
    const path = `${gdal.newFolder()}/data.gpkg`;
    gdal.wasm.FS.writeFile(path, bytes, { canOwn: true });
    return datasetLayers(gdal, { name: source.name, path, driver: "GPKG" }, context);
  },
};
