import type { Feature } from "geojson";
import { polygonMeetsBox } from "@/lib/geometry/holds-box";
import { boundsHold, boundsMeet } from "@/lib/geometry/measure";
import { polygonsOf } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import type { GisFeature } from "@/lib/gis/features";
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

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function bboxOf(text: string): Bounds {
  const numbers = text.split(",").map((part) => (DECIMAL.test(part.trim()) ? Number(part) : Number.NaN));
  // Six numbers hold a height after each corner.
  const flat = numbers.length === 6 ? numbers.filter((_, index) => index % 3 < 2) : numbers;
  const [west, south, east, north] = flat as Bounds;
  if (flat.length !== 4 || !numbers.every(Number.isFinite) || south > north)
    throw badField("bbox", "must be west, south, east and north, in degrees");
  if (south < -90 || north > 90) throw badField("bbox", "latitudes must be from -90 to 90");
  if (Math.abs(west) > 180 || Math.abs(east) > 180) throw badField("bbox", "longitudes must be from -180 to 180");
  return [west, south, east, north];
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
  const bbox = query.get("bbox");
  const datetime = query.get("datetime");
  return {
    limit: Math.min(countOf(query, "limit", 1, PAGE_LIMITS.default), PAGE_LIMITS.maximum),
    offset: countOf(query, "offset", 0, 0),
    bbox: bbox === null ? undefined : bboxOf(bbox),
    ...(datetime === null ? { at: undefined, until: undefined } : timesOf(datetime)),
  };
}

/** A box whose west is east of its east crosses the antimeridian. The standard lets a feature with no geometry match any. */
export function meetsBox(feature: GisFeature, box: Bounds): boolean {
  const { bounds, text } = feature;
  const [west, south, east, north] = box;
  if (!bounds) return true;
  if (west > east) return meetsBox(feature, [west, south, 180, north]) || meetsBox(feature, [-180, south, east, north]);
  if (!boundsMeet(bounds, box)) return false;
  // Only a feature on the edge of the box need be parsed.
  return (
    boundsHold(box, bounds) ||
    polygonsOf((JSON.parse(text) as Feature).geometry).some((part) => polygonMeetsBox(part, box))
  );
}
