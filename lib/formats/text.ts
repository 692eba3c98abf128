import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { badField } from "@/lib/refusal";
import { asBuffer, startsWithBytes } from "./values";

const BYTE_ORDER_MARKS = [
  ["\xEF\xBB\xBF", "utf-8"],
  ["\xFF\xFE\0\0", "utf-32le"],
  ["\0\0\xFE\xFF", "utf-32be"],
  ["\xFF\xFE", "utf-16le"],
  ["\xFE\xFF", "utf-16be"],
] as const;

/** UTF-8 with stray bytes in it, as when rows from two programs were pasted together. */
const MIXED = "utf-8 and windows-1252";
const HIGH_BYTES = /[\x80-\xFF]+/g;

export const GUESSED_ENCODING =
  "holds text that is not UTF-8 and names no other encoding, so that text was read as Windows-1252. If accents look wrong, choose the encoding (--encoding).";

export interface Encoding {
  name: string;
  guessed?: boolean;
}

/** A name that iconv knows, from spellings such as `ANSI 1252`, `88591` and `65001`. */
export function knownEncoding(label: string | undefined): string | undefined {
  const name = label
    ?.trim()
    .toLowerCase()
    .replace(/^(ansi|oem)\s*(?=\d)/, "cp")
    .replace(/^8859[-_]?(?=\d)/, "iso-8859-")
    .replace(/^(cp)?65001$|^utf[-_ ]?8$/, "utf-8")
    // Files that claim Latin-1 are written by Windows, which puts quotation marks and the euro in its unused range.
    .replace(/^(iso[-_]?8859[-_]?1|latin-?1|ansi)$/, "windows-1252");
  return name && !/^(base64|hex|binary|(us-)?ascii)$/.test(name) && iconv.encodingExists(name) ? name : undefined;
}

/** What the person chose, then what the file declares, then strict UTF-8, then Windows-1252. */
export function chooseEncoding(bytes: Uint8Array, chosen?: string, declared?: string): Encoding {
  if (chosen) {
    const name = knownEncoding(chosen);
    if (!name) throw badField("encoding", `"${chosen}" is not a known encoding; try utf-8 or windows-1252`);
    return { name };
  }
  const name = knownEncoding(declared);
  // A file that is saved again keeps its old declaration, so a claim to be Unicode counts only if the bytes agree.
  if (name && !name.startsWith("utf")) return { name };
  if (isUtf8(bytes)) return { name: "utf-8" };
  const runs = asBuffer(bytes).toString("latin1").match(HIGH_BYTES) ?? [];
  const sound = runs.filter((run) => isUtf8(Buffer.from(run, "latin1"))).length;
  return { name: sound >= runs.length / 2 ? MIXED : "windows-1252", guessed: true };
}

export function decode(bytes: Uint8Array, encoding: string): string {
  if (encoding === MIXED) {
    const decodeRun = (run: Buffer): string => decode(run, isUtf8(run) ? "utf-8" : "windows-1252");
    return asBuffer(bytes)
      .toString("latin1")
      .replace(HIGH_BYTES, (run) => decodeRun(Buffer.from(run, "latin1")));
  }
  return encoding === "utf-8" ? asBuffer(bytes).toString("utf8") : iconv.decode(asBuffer(bytes), encoding);
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWithBytes(bytes, mark));
  if (marked) return marked[1];
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (odd > head.length / 4 && even < odd / 10) return "utf-16le";
  if (even > head.length / 4 && odd < even / 10) return "utf-16be";
  return undefined;
}

function isBinary(text: string): boolean {
  const head = text.slice(0, 2000).replace(/\0+$/, "");
  const controls = [...head].filter((character) => character < "\t" || (character > "\r" && character < "\x1A"));
  return head === "" || controls.length > head.length / 100;
}

/** The text of a file, or undefined if it is not text. */
export function decodeText(bytes: Uint8Array, chosen?: string): { text: string; guessed?: boolean } | undefined {
  const unicode = unicodeEncoding(bytes);
  const opening = asBuffer(bytes).toString("latin1", 0, 200);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/i.exec(opening)?.[1];
  const { name, guessed }: Encoding =
    unicode && unicode !== "utf-8" ? { name: unicode } : chooseEncoding(bytes, chosen, unicode ?? declared);
  const text = decode(unicode === "utf-8" ? bytes.subarray(3) : bytes, name);
  if (text !== "" && isBinary(text)) return undefined;
  let end = text.length;
  // DOS programs end a file with Ctrl-Z, and some copies are padded with zeros.
  while (text[end - 1] === "\x1A" || text[end - 1] === "\0") end--;
  return { text: text.slice(0, end).replace(/^\uFEFF+/, ""), guessed };
}

export function lineAt(text: string, offset: number): number {
  return (text.slice(0, offset).match(/\r\n?|\n/g)?.length ?? 0) + 1;
}
