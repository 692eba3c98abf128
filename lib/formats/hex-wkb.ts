import type { XY } from "./positions";
import {
  DEEPEST_MEMBER,
  fromMembers,
  fromPositions,
  KINDS,
  type Kind,
  type Parsed,
  type WrittenShape,
} from "./simple-features";

const PREFIX = /^(\\{1,2}x|0x)/i;
/** PostGIS marks heights, measures and a system in the top bits of the type. ISO adds thousands to it. */
const HAS_Z = 0x8000_0000;
const HAS_M = 0x4000_0000;
const HAS_SRID = 0x2000_0000;
const TYPE_BITS = 0x0fff_ffff;
const SHORTEST = 42;

function kindOf(type: number): Kind | undefined {
  return (type & TYPE_BITS) < 4000 ? KINDS.find(({ code }) => code === (type & TYPE_BITS) % 1000) : undefined;
}

/** What hexadecimal WKB holds, by its first bytes. Undefined for any other text. */
export function hexWkbKind(text: string): Kind | undefined {
  const opening = text.slice(0, SHORTEST + 3).replace(PREFIX, "");
  if (!/^0[01][0-9a-f]{40}/i.test(opening)) return undefined;
  const bytes = Buffer.from(opening.slice(0, 10), "hex");
  return kindOf(bytes[0] ? bytes.readUInt32LE(1) : bytes.readUInt32BE(1));
}

/** Parses WKB or PostGIS's EWKB in hexadecimal, and throws an Error that says what is wrong. */
export function parseHexWkb(text: string): WrittenShape {
  const digits = text.replace(PREFIX, "");
  if (/[^0-9a-f]/i.test(digits)) throw new Error("its WKB holds characters that are not hexadecimal");
  const bytes = Buffer.from(digits, "hex");
  let at = 0;
  let srid = 0;
  const advance = (size: number): number => {
    if (at + size > bytes.length) throw new Error("its WKB is cut short");
    at += size;
    return at - size;
  };
  const geometry = (level: number): Parsed => {
    const isLittle = bytes[advance(1)] === 1;
    const integer = (): number => (isLittle ? bytes.readUInt32LE(advance(4)) : bytes.readUInt32BE(advance(4)));
    const number = (): number => (isLittle ? bytes.readDoubleLE(advance(8)) : bytes.readDoubleBE(advance(8)));
    const type = integer();
    const kind = kindOf(type);
    if (!kind) throw new Error(`its WKB holds a kind of geometry (${type & TYPE_BITS}) that cannot be read`);
    if (level > DEEPEST_MEMBER) throw new Error("its collections are nested too deeply");
    if (type & HAS_SRID) srid = integer();
    const thousands = Math.floor((type & TYPE_BITS) / 1000);
    const extras = Number(Boolean(type & HAS_Z || thousands & 1)) + Number(Boolean(type & HAS_M || thousands & 2));
    const position = (): XY => {
      const place: XY = [number(), number()];
      advance(8 * extras);
      return place;
    };
    const list = <Item>(item: () => Item): Item[] => {
      const items: Item[] = [];
      for (let left = integer(); left > 0; left--) items.push(item());
      return items;
    };
    if (kind.keyword === "POINT")
      return fromPositions(
        kind,
        [position()].filter(([x]) => !Number.isNaN(x)),
      );
    if (kind.keyword === "POLYGON") return { type: "Polygon", coordinates: list(() => list(position)) };
    if (kind.type === "LineString" && !kind.member) return fromPositions(kind, list(position));
    return fromMembers(
      kind,
      list(() => geometry(level + 1)),
    );
  };
  const parsed = geometry(0);
  if (2 * at < digits.length) throw new Error("its WKB is followed by more than it says it holds");
  return { geometry: parsed, srid: srid > 0 ? `EPSG:${srid}` : undefined };
}
