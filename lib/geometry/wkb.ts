import type { Geometry, Position } from "geojson";
import { badField } from "@/lib/refusal";
import { closeRing, type Part, partsOf } from "./parts";

const CODES = { Point: 1, LineString: 2, Polygon: 3, MultiPoint: 4, MultiLineString: 5, MultiPolygon: 6 } as const;
const COLLECTION = 7;
const LITTLE_ENDIAN = 1;

/** Two-dimensional well-known binary, which GEOS reads many times faster than JSON. Short rings and lines are padded. */
export function toWkb(geometry: Geometry): Uint8Array {
  let view = new DataView(new ArrayBuffer(1024));
  let offset = 0;
  const reserve = (bytes: number): void => {
    if (offset + bytes <= view.byteLength) return;
    const larger = new Uint8Array(2 * (offset + bytes));
    larger.set(new Uint8Array(view.buffer));
    view = new DataView(larger.buffer);
  };
  const integer = (value: number): void => {
    reserve(4);
    view.setUint32(offset, value, true);
    offset += 4;
  };
  const header = (code: number): void => {
    reserve(1);
    view.setUint8(offset++, LITTLE_ENDIAN);
    integer(code);
  };
  const position = ([x = Number.NaN, y = Number.NaN]: Position): void => {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw badField("geometry", "a coordinate is not a number");
    reserve(16);
    view.setFloat64(offset, x, true);
    view.setFloat64(offset + 8, y, true);
    offset += 16;
  };
  const list = <T>(items: T[], write: (item: T) => void): void => {
    integer(items.length);
    for (const item of items) write(item);
  };
  const part = ({ type, coordinates }: Part): void => {
    header(CODES[type]);
    if (type === "Point") position(coordinates);
    else if (type === "Polygon") list(coordinates, (ring) => list(closeRing(ring), position));
    else list(coordinates.length === 1 ? [...coordinates, ...coordinates] : coordinates, position);
  };
  const any = (member: Geometry): void => {
    const parts = member.type === "GeometryCollection" ? [] : partsOf(member);
    if (member.type === "GeometryCollection" || parts.length === 0) {
      header(COLLECTION);
      list(member.type === "GeometryCollection" ? member.geometries.filter(Boolean) : [], any);
    } else if (member.type.startsWith("Multi")) {
      header(CODES[member.type]);
      list(parts, part);
    } else {
      parts.forEach(part);
    }
  };
  any(geometry);
  return new Uint8Array(view.buffer, 0, offset);
}

/** The parts, empty ones left out, of the little-endian two-dimensional binary that GEOS writes. */
export function partsFromWkb(view: DataView): Part[] {
  let offset = 0;
  const integer = (): number => {
    offset += 4;
    return view.getUint32(offset - 4, true);
  };
  const position = (): Position => {
    offset += 16;
    return [view.getFloat64(offset - 16, true), view.getFloat64(offset - 8, true)];
  };
  const list = <T>(read: () => T): T[] => Array.from({ length: integer() }, read);
  const any = (): Part[] => {
    offset += 1;
    const code = integer();
    if (code > COLLECTION) throw badField("geometry", "must not hold curves");
    if (code === CODES.LineString) return partsOf({ type: "LineString", coordinates: list(position) });
    if (code === CODES.Polygon) return partsOf({ type: "Polygon", coordinates: list(() => list(position)) });
    if (code !== CODES.Point) return list(any).flat();
    const coordinates = position();
    return coordinates.some(Number.isNaN) ? [] : [{ type: "Point", coordinates }];
  };
  return any();
}
