import { excerpt } from "../values";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SEXAGESIMAL = /^(\d+(?:\.\d+)?)\s*[°ºd]\s*(?:(\d+(?:\.\d+)?)\s*['′’]?\s*(?:(\d+(?:\.\d+)?)\s*(?:["″”]|'')?)?)?$/;

function withDecimalPoint(text: string): string {
  const packed = /^[-+]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/.test(text) ? text.replace(/[\s'’]/g, "") : text;
  if (/^[-+]?\d{1,3}((,\d{3})+\.\d*|(,\d{3}){2,})$/.test(packed)) return packed.replaceAll(",", "");
  if (/^[-+]?\d{1,3}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(packed)) return packed.replaceAll(".", "").replace(",", ".");
  return packed.replace(",", ".");
}

/** A coordinate as people type it: with a decimal comma, grouped digits, a compass letter, or minutes and seconds. */
export function parseCoordinate(cell: string): number {
  const text = withDecimalPoint(
    cell
      .replace(/^'/, "")
      .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
      .replace(/[\u2212\u2012\u2013]/g, "-")
      .trim(),
  );
  if (DECIMAL.test(text)) return Number(text);
  const [, before = "", minus, body = "", after = ""] = /^([NSEW]?)\s*(-?)(.*?)([NSEW]?)$/is.exec(text) ?? [];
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
