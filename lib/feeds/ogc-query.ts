import { boundsMeet } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import { PAGE_LIMITS } from "@/lib/gis/ogc-documents";
import { badField } from "@/lib/refusal";
import { instantOf } from "./map-date";

/** `f` is not in the standard, but most clients send it. */
const KNOWN = ["limit", "offset", "bbox", "datetime", "jurisdiction", "f"];

export interface ItemsQuery {
  limit: number;
  offset: number;
  bbox: Bounds | undefined;
  /** Undefined is now. */
  at: number | undefined;
  until: number | undefined;
}

function countOf(query: URLSearchParams, name: string, least: number, usual: number): number {
  const given = query.get(name) ?? String(usual);
  if (!/^\d{1,15}$/.test(given) || Number(given) < least) throw badField(name, `must be a whole number from ${least}`);
  return Number(given);
}

function bboxOf(text: string): Bounds {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  // Six numbers hold a height after each corner.
  const flat = numbers.length === 6 ? numbers.filter((_, index) => index % 3 < 2) : numbers;
  if (flat.length !== 4 || !flat.every(Number.isFinite) || (flat as Bounds)[1] > (flat as Bounds)[3]) {
    throw badField("bbox", "must be west, south, east and north, in degrees");
  }
  return flat as Bounds;
}

function timesOf(text: string): Pick<ItemsQuery, "at" | "until"> {
  const ends = text.split("/");
  const isOpen = (end: string): boolean => ends.length === 2 && (end === "" || end === "..");
  const [at, until] = ends.map((end, index) => (isOpen(end) ? [0, Infinity][index] : instantOf(end)));
  if (at === undefined || ends.length > 2 || (ends.length === 2 && (until === undefined || until < at))) {
    throw badField("datetime", "must be a time such as 2027-04-03T18:00:00Z, or two with a slash between them");
  }
  return { at, until };
}

export function readItemsQuery(query: URLSearchParams): ItemsQuery {
  const unknown = [...query.keys()].find((name) => !KNOWN.includes(name));
  if (unknown !== undefined) throw badField("query", `takes only ${KNOWN.join(", ")}`);
  const [bbox, datetime] = [query.get("bbox"), query.get("datetime")];
  return {
    limit: Math.min(countOf(query, "limit", 1, PAGE_LIMITS.default), PAGE_LIMITS.maximum),
    offset: countOf(query, "offset", 0, 0),
    bbox: bbox === null ? undefined : bboxOf(bbox),
    ...(datetime === null ? { at: undefined, until: undefined } : timesOf(datetime)),
  };
}

/** A box whose west is east of its east crosses the antimeridian. The standard lets a feature with no geometry match any. */
export function meetsBox(bounds: Bounds | null, [west, south, east, north]: Bounds): boolean {
  if (!bounds) return true;
  if (west <= east) return boundsMeet(bounds, [west, south, east, north]);
  return boundsMeet(bounds, [west, south, 180, north]) || boundsMeet(bounds, [-180, south, east, north]);
}
