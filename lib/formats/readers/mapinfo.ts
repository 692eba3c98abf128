import { fileLayers } from "../gdal/dataset";
import { bytesBeside } from "../source";
import { knownEncoding } from "../text";
import type { Reader, SourceFile } from "../types";
import { asBuffer, unreadable } from "../values";
import { recoded } from "./dbf-text";

const CHARSETS: Record<string, string> = {
  windowslatin1: "windows-1252",
  windowslatin2: "windows-1250",
  windowscyrillic: "windows-1251",
  windowsgreek: "windows-1253",
  windowsturkish: "windows-1254",
  windowshebrew: "windows-1255",
  windowsarabic: "windows-1256",
  windowsbalticrim: "windows-1257",
  windowsvietnamese: "windows-1258",
  windowsthai: "windows-874",
  windowsjapanese: "shift_jis",
  windowssimpchinese: "gbk",
  windowstradchinese: "big5",
  windowskorean: "euc-kr",
};
const CHARSET = /(charset\s+"?)([\w-]+)/gi;
const TAB = /^\s*!table\s/i;
const MIF = /^\s*version\s+\d+\s[\s\S]*?^\s*columns\s+\d+/im;

const headOf = ({ bytes }: SourceFile): string =>
  asBuffer(bytes)
    .toString("latin1", 0, 4000)
    .replace(/^\xEF\xBB\xBF/, "");

/** True for a file that belongs to a .tab or .mif beside it. */
export function isMapInfoPart(file: SourceFile, siblings: SourceFile[]): boolean {
  if (/\.mid$/i.test(file.name)) return bytesBeside(file, "mif", siblings) !== undefined;
  return /\.(dat|map|id|ind)$/i.test(file.name) && bytesBeside(file, "tab", siblings) !== undefined;
}

/** How many rows a .dat or .dbf says that it has, without those that are marked as deleted. */
function liveRows(table: Buffer): number {
  if (table.length < 12) return 0;
  const rows = table.readUInt32LE(4);
  const start = table.readUInt16LE(8);
  const width = table.readUInt16LE(10);
  let deleted = 0;
  for (let at = start; width > 0 && at < table.length; at += width) if (table[at] === 0x2a) deleted++;
  return rows - deleted;
}

export const mapInfoReader: Reader = {
  format: "mapinfo",
  label: "MapInfo",
  expectsCrs: true,
  recognises: (source) =>
    TAB.test(headOf(source)) || (/^\s*version\s/i.test(headOf(source)) && MIF.test(headOf(source))),
  async read(source, context) {
    const text = asBuffer(source.bytes)
      .toString("latin1")
      .replace(/^\xEF\xBB\xBF/, "");
    const isTab = TAB.test(text);
    if (
      isTab &&
      (!/^\s*Type\s+"?(NATIVE|LINKED|DBF)\b/im.test(text) ||
        /open table|create view|IsSeamless"\s*=\s*"TRUE/i.test(text))
    ) {
      throw unreadable(
        source.name,
        "is a MapInfo table that points at other files, and those are never followed. Export it as MIF.",
      );
    }
    const table = /^\s*Type\s+"?DBF/im.test(text) ? "dbf" : "dat";
    const needed = isTab ? [table, "map", "id"] : /^\s*columns\s+0\b/im.test(text) ? [] : ["mid"];
    const parts = Object.fromEntries(
      needed.map((extension) => [extension, bytesBeside(source, extension, context.siblings)]),
    );
    const missing = needed.filter((extension) => !parts[extension]).map((extension) => `.${extension}`);
    if (missing.length > 0)
      throw unreadable(
        source.name,
        `came without its ${missing.join(" and ")}. Add all the files of that name together.`,
      );

    // Latin-1 hands us each byte as it is, as with a shapefile.
    const charset = [...headOf(source).matchAll(CHARSET)][0]?.[2]?.toLowerCase() ?? "";
    const declared = CHARSETS[charset] ?? knownEncoding(charset.replace("codepage", "cp"));
    const head = text.search(isTab ? /^\s*Fields\s/im : /^\s*Columns\s/im);
    const relabelled = text.slice(0, head).replace(CHARSET, "$1ISO8859_1");
    const labelled = charset
      ? relabelled
      : relabelled.replace(/^(\s*!?)version.*$/im, `$&\n$1Charset ${isTab ? "ISO8859_1" : '"ISO8859_1"'}`);
    const main = { [isTab ? "tab" : "mif"]: Buffer.from(labelled + text.slice(head), "latin1") };
    const layers = await fileLayers({ name: source.name, driver: "MapInfo File" }, { ...main, ...parts }, context);
    const rows = isTab ? liveRows(asBuffer(parts[table] as Uint8Array)) : 0;
    // GDAL stops at the damage without a word.
    if ((layers[0]?.count ?? 0) < rows)
      throw unreadable(source.name, `is damaged: only ${layers[0]?.count ?? 0} of its ${rows} rows can be read.`);
    return layers.map((layer) => ({
      ...layer,
      name: source.stem,
      looseRings: true,
      features: () => recoded(layer.features(), { name: source.name, declared }, context),
    }));
  },
};
