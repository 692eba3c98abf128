import type { XY } from "./positions";
import {
  DEEPEST_MEMBER,
  fromMembers,
  fromPositions,
  type Kind,
  kindNamed,
  type Parsed,
  type WrittenShape,
} from "./simple-features";
import { excerpt } from "./values";

export const WKT_OPENING =
  /^\s*(SRID=\d+\s*;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON|SURFACE|CURVE)|GEOMETRYCOLLECTION|CURVEPOLYGON|COMPOUNDCURVE|CIRCULARSTRING|POLYHEDRALSURFACE)\s*(ZM|Z|M)?\s*(\(\s*([-+.\d(]|[a-z]+\s*[zm]*\s*\(|$)|EMPTY)/i;

const NUMBER = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[-+]?\\d+)?";
const POSITION = new RegExp(`\\s*(${NUMBER})\\s+(${NUMBER})(?:\\s+(?:${NUMBER}|nan|null)){0,2}`, "iy");
const SRID = /\s*SRID=(\d+)\s*;/iy;
const KEYWORD = /\s*(?!EMPTY)([a-z]+?)\s*(?:ZM|Z|M)?\s*(?=\(|EMPTY)/iy;
const OPEN = /\s*\(/y;
const CLOSE = /\s*\)/y;
const COMMA = /\s*,/y;
const EMPTY = /\s*EMPTY/iy;

/**
 * Parses WKT or EWKT, and throws an Error that says what is wrong. The libraries for this pass over damage: they read
 * `12.3x4` as 12.3 and ignore whatever follows the last bracket.
 */
export function parseWkt(text: string): WrittenShape {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (): never => {
    const rest = text.slice(at).trim();
    if (/[()]/.test(rest) || rest.length > 40 || text.trimEnd().endsWith(")")) {
      throw new Error(`its WKT has a mistake at “${excerpt(rest, 30)}”`);
    }
    const excel = text.length >= 32_700 && text.length <= 32_767 ? " (Excel keeps 32,767 characters of a cell)" : "";
    throw new Error(`its WKT is cut short${excel}`);
  };
  const list = <Item>(item: () => Item): Item[] => {
    if (take(EMPTY)) return [];
    take(OPEN) ?? fail();
    const items = [item()];
    while (take(COMMA)) items.push(item());
    take(CLOSE) ?? fail();
    return items;
  };
  const position = (): XY => {
    const match = take(POSITION) ?? fail();
    return [Number(match[1]), Number(match[2])];
  };
  /** A member of a list need not name its kind, and a point among points need not have brackets. */
  const geometry = (level: number, implied?: Kind): Parsed => {
    const keyword = take(KEYWORD)?.[1]?.toUpperCase();
    const kind = keyword ? kindNamed(keyword) : (implied ?? fail());
    if (!kind) throw new Error(`${excerpt(keyword ?? "")} is not a kind of geometry that can be read`);
    if (level > DEEPEST_MEMBER) throw new Error("its collections are nested too deeply");
    if (kind.type === "Point") {
      if (take(EMPTY)) return fromPositions(kind, []);
      const isBracketed = take(OPEN);
      const point = position();
      if (isBracketed) take(CLOSE) ?? fail();
      return fromPositions(kind, [point]);
    }
    if (kind.type === "LineString" && !kind.member) return fromPositions(kind, list(position));
    return fromMembers(
      kind,
      list(() => geometry(level + 1, kindNamed(kind.member))),
    );
  };

  const srid = take(SRID)?.[1];
  const parsed = geometry(0);
  const rest = text.slice(at).trim();
  if (!/^[;,]?$/.test(rest)) throw new Error(`its WKT is followed by “${excerpt(rest, 30)}”`);
  return { geometry: parsed, srid: srid && Number(srid) > 0 ? `EPSG:${srid}` : undefined };
}
