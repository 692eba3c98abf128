import { fileLayers } from "../gdal/dataset";
import { bytesBeside, textBeside } from "../source";
import type { Reader } from "../types";
import { asBuffer, cutShort, startsWithBytes, unreadable } from "../values";
import { recoded } from "./dbf-text";

export const SHAPEFILE_PART = /\.(shx|dbf|prj|cpg|cst|qpj|qix|qmd|sbn|sbx|fbn|fbx|ain|aih|atx|ixs|mxs|idx|shp\.xml)$/i;

const HEADER_BYTES = 100;

/** A .shx only lists where the records of the .shp start, so a missing one can be made again. */
function indexOf(shp: Buffer): Buffer {
  const entries: number[] = [];
  for (let at = HEADER_BYTES; at + 12 <= Math.min(shp.length, 2 * shp.readUInt32BE(24)); ) {
    const words = shp.readUInt32BE(at + 4);
    entries.push(at / 2, words);
    at += 8 + 2 * words;
  }
  const shx = Buffer.concat([shp.subarray(0, HEADER_BYTES), Buffer.from(Uint32Array.from(entries).buffer).swap32()]);
  shx.writeUInt32BE(shx.length / 2, 24);
  return shx;
}

function checkTable(name: string, dbf: Buffer, shapes: number): void {
  const rows = dbf.length < 32 ? Number.POSITIVE_INFINITY : dbf.readUInt32LE(4);
  if (dbf.length < 32 || dbf.length < dbf.readUInt16LE(8) + rows * dbf.readUInt16LE(10)) {
    throw unreadable(name, "has a .dbf file that is cut short. Download or export it again.");
  }
  if (rows !== shapes) {
    throw unreadable(
      name,
      `has ${shapes} shapes but its .dbf has ${rows} rows, so names could land on the wrong shapes. Export it again.`,
    );
  }
}

export const shapefileReader: Reader = {
  format: "shapefile",
  label: "Shapefile",
  expectsCrs: true,
  // A .shx has the same header. Its first entry is the offset 50, where a .shp has the record number 1.
  recognises: ({ name, bytes }) =>
    startsWithBytes(bytes, "\0\0\x27\x0A") && !/\.(shx|sbn|sbx)$/i.test(name) && bytes[103] !== 50,
  async read(source, context) {
    const part = (extension: string): Uint8Array | undefined => bytesBeside(source, extension, context.siblings);
    const textOfPart = (extension: string): string | undefined => textBeside(source, extension, context.siblings);
    const shp = asBuffer(source.bytes);
    if (shp.length < HEADER_BYTES || shp.length < 2 * shp.readUInt32BE(24)) {
      throw cutShort(source.name);
    }
    const given = part("shx");
    const isWhole = given && given.length >= HEADER_BYTES && given.length === 2 * asBuffer(given).readUInt32BE(24);
    const shx = isWhole ? given : indexOf(shp);
    const dbf = part("dbf");
    if (dbf) checkTable(source.name, asBuffer(dbf), (shx.length - HEADER_BYTES) / 8);
    else
      context.note({
        kind: "warning",
        message: `${source.name} came without its .dbf file, so it has no names or attributes.`,
      });

    const prj = textOfPart("prj") ?? textOfPart("qpj");
    // Latin-1 hands us each byte as it is. GDAL would guess, and garble.
    const request = { name: source.name, driver: "ESRI Shapefile", options: ["ENCODING=ISO-8859-1"] };
    const table = { name: source.name, dbf, declared: textOfPart("cpg") ?? textOfPart("cst") };
    return (await fileLayers(request, { shp, shx, dbf, prj }, context)).map((layer) => ({
      name: source.stem,
      // A .prj that GDAL cannot read is passed on, to be asked about.
      crs: layer.crs ?? prj,
      count: layer.count,
      looseRings: true,
      features: () => (dbf ? recoded(layer.features(), table, context) : layer.features()),
    }));
  },
};
