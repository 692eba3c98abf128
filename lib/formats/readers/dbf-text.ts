import { isAscii, isUtf8 } from "node:buffer";
import type { Properties } from "@/lib/geometry/types";
import { chooseEncoding, decode, type Encoding, GUESSED_ENCODING, knownEncoding } from "../text";
import type { RawFeature, ReadContext } from "../types";

/** The code page that byte 29 of a .dbf stands for. */
const LANGUAGE_BYTES: Record<number, number> = {
  1: 437,
  2: 850,
  3: 1252,
  8: 865,
  9: 437,
  10: 850,
  11: 437,
  13: 437,
  14: 850,
  15: 437,
  16: 850,
  17: 437,
  18: 850,
  19: 932,
  20: 850,
  21: 437,
  22: 850,
  23: 865,
  24: 437,
  25: 437,
  26: 850,
  27: 437,
  28: 863,
  29: 850,
  31: 852,
  34: 852,
  35: 852,
  36: 860,
  37: 850,
  38: 866,
  55: 850,
  64: 852,
  77: 936,
  78: 949,
  79: 950,
  80: 874,
  88: 1252,
  89: 1252,
  100: 852,
  101: 866,
  102: 865,
  103: 861,
  106: 737,
  107: 857,
  108: 863,
  120: 950,
  121: 949,
  122: 936,
  123: 932,
  124: 874,
  125: 1255,
  126: 1256,
  134: 737,
  135: 852,
  136: 857,
  200: 1250,
  201: 1251,
  202: 1254,
  203: 1253,
  204: 1257,
};

const bytesOf = (text: string): Buffer => Buffer.from(text, "latin1");

/** A field of fixed width may end in the middle of a character. */
const withoutCutCharacter = (text: string): string =>
  text.replace(/(?<=[\xC2-\xF4][\x80-\xBF].*)([\xC2-\xDF]|[\xE0-\xEF][\x80-\xBF]?|[\xF0-\xF4][\x80-\xBF]{0,2})$/, "");

/** The .cpg, then the table's language byte, then strict UTF-8, then Windows-1252. `rows` hold a character for each byte. */
function dbfEncoding(rows: Properties[], dbf?: Uint8Array, cpg?: string, chosen?: string): Encoding {
  const texts = [...Object.keys(rows[0] ?? {}), ...rows.flatMap(Object.values)].filter(
    (value) => typeof value === "string",
  );
  const bytes = bytesOf(texts.map(withoutCutCharacter).join("\n"));
  if (chosen || knownEncoding(cpg)) return chooseEncoding(bytes, chosen, cpg);
  // 87 means "whatever this computer uses", and is left out of the table for that reason.
  const page = LANGUAGE_BYTES[dbf?.[29] ?? 0];
  // Many programs write the Western byte whatever they store, and Western text is almost never valid UTF-8 by chance.
  if (page === 1252 && !isAscii(bytes) && isUtf8(bytes)) return { name: "utf-8" };
  return chooseEncoding(bytes, undefined, page ? `cp${page}` : undefined);
}

function recodeRow(row: Properties, encoding: string): Properties {
  const recode = (text: string): string =>
    /[\x80-\xFF]/.test(text) ? decode(bytesOf(text), encoding).replace(/\uFFFD$/, "") : text;
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [recode(name), typeof value === "string" ? recode(value) : value]),
  );
}

/** Features that were read as Latin-1, with their text in its own encoding. */
export function recoded(
  features: RawFeature[],
  table: { name: string; dbf?: Uint8Array; declared?: string },
  { encoding, note }: ReadContext,
): RawFeature[] {
  const rows = features.map(({ properties }) => properties);
  const { name, guessed } = dbfEncoding(rows, table.dbf, table.declared, encoding);
  if (guessed) note({ kind: "warning", message: `${table.name} ${GUESSED_ENCODING}`, guessed: "encoding" });
  return features.map((feature) => ({ ...feature, properties: recodeRow(feature.properties, name) }));
}
