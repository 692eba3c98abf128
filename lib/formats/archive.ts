import { buffer } from "node:stream/consumers";
import { crc32, gunzipSync } from "node:zlib";
import yauzl from "yauzl";
import { LIMITS } from "@/lib/limits";
import { isRefusal, messageOf, Refusal } from "@/lib/refusal";
import { chooseEncoding, decode } from "./text";
import type { SourceFile } from "./types";
import { asBuffer, startsWithBytes, unreadable } from "./values";

const MOST_ENTRIES = 20_000;
const DEEPEST_ARCHIVE = 3;
const CLUTTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$|~\$)|\/$/i;

/** What all the archives of one upload may still unpack to. */
interface Allowance {
  bytes: number;
}

function tooLarge(name: string): Refusal {
  return new Refusal(
    "too_large",
    `${name} unzips to more than ${LIMITS.unzippedBytes / 2 ** 20} MB, which is the limit.`,
  );
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, "PK\x03\x04") || startsWithBytes(bytes, "PK\x05\x06");
}

function entryName(entry: yauzl.Entry): string {
  // With `decodeStrings` off this is bytes. Many programs write UTF-8 without setting the flag that says so.
  const bytes = Buffer.from(entry.fileName);
  return decode(bytes, chooseEncoding(bytes).guessed ? "cp437" : "utf-8").replaceAll("\\", "/");
}

async function unzip(file: SourceFile, allowance: Allowance): Promise<SourceFile[]> {
  const zip = await yauzl.fromBufferPromise(asBuffer(file.bytes), { decodeStrings: false });
  if (zip.entryCount > MOST_ENTRIES) {
    throw new Refusal("too_large", `${file.name} holds more than ${MOST_ENTRIES} files, which is the limit.`);
  }
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) if (!CLUTTER.test(entryName(entry))) entries.push(entry);
  // The stated sizes can be trusted, because yauzl stops at the first byte beyond them.
  allowance.bytes -= entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (allowance.bytes < 0) throw tooLarge(file.name);
  if (entries.length === 0) throw unreadable(file.name, "is an empty zip archive: it holds no files.");
  if (entries.some((entry) => entry.isEncrypted())) {
    throw unreadable(file.name, "is protected by a password. Zip it again without one.");
  }
  const files: SourceFile[] = [];
  for (const entry of entries) {
    const bytes = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error(`${entryName(entry)} fails its checksum`);
    files.push({ name: entryName(entry), bytes });
  }
  return files;
}

function gunzip(file: SourceFile, allowance: Allowance): SourceFile[] {
  const bytes = gunzipSync(file.bytes, { maxOutputLength: Math.max(allowance.bytes, 1) });
  allowance.bytes -= bytes.length;
  return [{ name: file.name.replace(/\.gz$/i, ""), bytes }];
}

async function contentsOf(file: SourceFile, allowance: Allowance): Promise<SourceFile[]> {
  try {
    return isZip(file.bytes) ? await unzip(file, allowance) : gunzip(file, allowance);
  } catch (error) {
    if (isRefusal(error)) throw error;
    if (error instanceof RangeError) throw tooLarge(file.name);
    const cause = messageOf(error);
    if (/compression method/.test(cause)) {
      throw unreadable(file.name, "uses an unusual kind of compression. Unzip it, and import the files inside.");
    }
    const problem = /central directory|end of file/i.test(cause) ? "is cut short" : `is damaged (${cause})`;
    throw unreadable(file.name, `${problem} and cannot be unzipped. Download or export it again.`);
  }
}

/** Replaces each archive by its files, in memory. A workbook is a zip too, and stays whole. */
export async function unpack(
  files: SourceFile[],
  allowance: Allowance = { bytes: LIMITS.unzippedBytes },
  depth = 0,
): Promise<SourceFile[]> {
  const unpacked: SourceFile[] = [];
  for (const file of files.filter(({ name }) => depth > 0 || !CLUTTER.test(name) || files.length === 1)) {
    if (!isZip(file.bytes) && !startsWithBytes(file.bytes, "\x1F\x8B")) {
      unpacked.push(file);
      continue;
    }
    if (depth === DEEPEST_ARCHIVE)
      throw unreadable(file.name, `lies more than ${depth} archives deep. Unzip it first.`);
    const contents = await contentsOf(file, allowance);
    if (contents.some(({ name }) => name === "[Content_Types].xml" || name === "META-INF/manifest.xml")) {
      unpacked.push(file);
      continue;
    }
    const folder = isZip(file.bytes) ? `${file.name}/` : "";
    const named = contents.map(({ name, bytes }) => ({ name: folder + name, bytes }));
    unpacked.push(...(await unpack(named, allowance, depth + 1)));
  }
  return unpacked;
}
