import { readNumber } from "@/lib/words/read-number";
import { excerpt } from "../values";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const PART = String.raw`(\d+(?:\.\d+)?)`;
/** Degrees, minutes and seconds, set apart by their signs, or by spaces, colons or dashes. */
const SEXAGESIMAL = new RegExp(
  String.raw`^${PART}(?:\s*(?:[°º˚*]|[:-](?=\s*\d)|deg|d)\s*|\s+)(?:${PART}(?:\s*(?:['′’´]|[:-](?=\s*\d)|min|m)\s*|\s+|$)(?:${PART}\s*(?:["″”]|''|′′|’’|´´|sec)?)?)?$`,
  "i",
);

/** A lone dot or comma is for decimals here. Only its column can show otherwise, as `withoutThousands` finds. */
function withDecimalPoint(text: string): string {
  const isGrouped = /^[-+]?\d{1,3}([\s'’]\d{3}|[.,]\d{3}[.,]\d)/.test(text);
  const read = isGrouped ? readNumber(text, { min: -Infinity }) : undefined;
  return read?.kind === "value" ? String(read.value) : text.replace(",", ".");
}

/** A coordinate as people type it: with a decimal comma, grouped digits, a compass letter, or minutes and seconds. */
export function parseCoordinate(cell: string): number {
  if (DECIMAL.test(cell)) return Number(cell);
  const text = withDecimalPoint(
    cell
      .replace(/^'/, "")
      .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
      .replace(/[\u2212\u2012\u2013]/g, "-")
      .replace(/(?<=\d\s*m\s*[\d.,]+)s(?=\s*[NSEW]$|$)/, "")
      .trim(),
  );
  if (DECIMAL.test(text)) return Number(text);
  const [, before = "", minus, body = "", after = ""] = /^([NSEW]?)\s*\+?(-?)(.*?)([NSEW]?)$/is.exec(text) ?? [];
  const compass = (before + after).toUpperCase();
  const digits = body.trim();
  const [, degrees, minutes = "0", seconds = "0"] =
    SEXAGESIMAL.exec(digits) ?? (DECIMAL.test(digits) ? ["", digits] : []);
  const contradicts = compass.length > 1 || (minus && /[NE]/.test(compass));
  if (degrees === undefined || contradicts || Number(minutes) >= 60 || Number(seconds) > 60) {
    throw new Error(`“${excerpt(cell)}” is not a coordinate`);
  }
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return minus || /[SW]/.test(compass) ? -size : size;
}

export function coordinateIn(cell: string): number | undefined {
  try {
    return cell.length > 40 ? undefined : parseCoordinate(cell);
  } catch {
    return undefined;
  }
}

/** True for a cell as fine as a coordinate must be: degrees to three decimals or in minutes, or metres to five figures. */
export function isPrecise(cell: string): boolean {
  const size = /\d/.test(cell) && !/^\d+-\d+(-\d+)?$|^\d+:\d+$/.test(cell) ? Math.abs(coordinateIn(cell) ?? 0) : 0;
  if (size > 180) return size >= 10_000 && size < 40_000_000;
  return Math.abs(100 * size - Math.round(100 * size)) > 1e-6;
}

const DEGREES = String.raw`[-+]?\d+\.\d+°?`;
const POSITIONS = [
  new RegExp(String.raw`^[([]?\s*"?(${DEGREES})"?\s*[,;/\s]\s*"?(${DEGREES})"?(?:\s*,\s*-?[\d.]+)?\s*[)\]]?$`),
  /^([-+]?\d+,\d+)\s*[;/\s]\s*([-+]?\d+,\d+)$/,
  /^[([]?(\d{5,8})\s*[,;\s]\s*(\d{5,8})[)\]]?$/,
  /^(\d[^a-z]*[NSEW])[\s,;]*(\d[^a-z]*[NSEW])$/i,
  /^([NSEW][^a-z]*?\d[^a-z\d]*?)[\s,;]*([NSEW]\s*\d[^a-z]*)$/i,
  // Socrata puts the position under the street address.
  new RegExp(String.raw`\s\((${DEGREES}),\s*(${DEGREES})\)$`),
];

/** The two coordinates of a cell that holds one position, in the order written. */
export function splitPosition(cell: string): [string, string] | undefined {
  if (cell.length > 200) return undefined;
  const keyed =
    /^\{.*\}$/.test(cell) &&
    ["lat(?:itude)?", "(?:lon|lng|longitude)"].map(
      (key) => new RegExp(`["']${key}["']:\\s*["']?(${DEGREES})`).exec(cell)?.[1],
    );
  const [first, second] =
    keyed ||
    (POSITIONS.map((pattern) => pattern.exec(cell))
      .find(Boolean)
      ?.slice(1) ??
      []);
  return first && second && [first, second].every((part) => coordinateIn(part) !== undefined)
    ? [first, second]
    : undefined;
}
