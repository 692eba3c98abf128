import type { Geometry } from "geojson";
import { excerpt } from "./values";

const TYPES: Record<string, { type: Geometry["type"]; depth: number }> = {
  POINT: { type: "Point", depth: 1 },
  MULTIPOINT: { type: "MultiPoint", depth: 1 },
  LINESTRING: { type: "LineString", depth: 1 },
  MULTILINESTRING: { type: "MultiLineString", depth: 2 },
  POLYGON: { type: "Polygon", depth: 2 },
  MULTIPOLYGON: { type: "MultiPolygon", depth: 3 },
  GEOMETRYCOLLECTION: { type: "GeometryCollection", depth: 0 },
};

export const WKT_OPENING =
  /^\s*(SRID=\d+\s*;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON|SURFACE|CURVE)|GEOMETRYCOLLECTION|CURVEPOLYGON|COMPOUNDCURVE|CIRCULARSTRING)\s*(ZM|Z|M)?\s*(\(\s*([-+.\d(]|[a-z]+\s*[zm]*\s*\(|$)|EMPTY)/i;

const NUMBER = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[-+]?\\d+)?";
const POSITION = new RegExp(`\\s*(${NUMBER})\\s+(${NUMBER})(?:\\s+(?:${NUMBER}|nan|null)){0,2}`, "iy");
const SRID = /\s*SRID=(\d+)\s*;/iy;
const KEYWORD = /\s*([a-z]+?)\s*(?:ZM|Z|M)?\s*(?=\(|EMPTY)/iy;
const [OPEN, CLOSE, COMMA, EMPTY] = [/\s*\(/y, /\s*\)/y, /\s*,/y, /\s*EMPTY/iy];
const DEEPEST_COLLECTION = 8;

/**
 * Parses WKT or EWKT, and throws an Error that says what is wrong. The libraries for this pass over damage: they read
 * `12.3x4` as 12.3 and ignore whatever follows the last bracket.
 */
export function parseWkt(text: string): { geometry: unknown; srid?: string } {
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
  const position = (): number[] => {
    const match = take(POSITION) ?? fail();
    return [Number(match[1]), Number(match[2])];
  };
  const nested = (depth: number): unknown[] => (depth === 0 ? position() : list(() => nested(depth - 1)));
  const bracketedOrBare = (): number[] => {
    if (!take(OPEN)) return position();
    const point = position();
    take(CLOSE) ?? fail();
    return point;
  };
  const geometry = (level: number): unknown => {
    const keyword = (take(KEYWORD) ?? fail())[1]?.toUpperCase() ?? "";
    const kind = TYPES[keyword];
    if (!kind) throw new Error(`${excerpt(keyword)} is not supported; export curves as straight segments`);
    if (level > DEEPEST_COLLECTION) throw new Error("its collections are nested too deeply");
    const { type, depth } = kind;
    if (type === "GeometryCollection") return { type, geometries: list(() => geometry(level + 1)) };
    if (type === "MultiPoint") return { type, coordinates: list(bracketedOrBare) };
    if (type === "Point") return { type, coordinates: take(EMPTY) ? [] : bracketedOrBare() };
    return { type, coordinates: nested(depth) };
  };

  const srid = take(SRID)?.[1];
  const parsed = geometry(0);
  const rest = text.slice(at).trim();
  if (!/^[;,]?$/.test(rest)) throw new Error(`its WKT is followed by “${excerpt(rest, 30)}”`);
  return { geometry: parsed, srid: srid && Number(srid) > 0 ? `EPSG:${srid}` : undefined };
}
