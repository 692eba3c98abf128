import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Geometry } from "geojson";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { polygonMeetsBox } from "@/lib/geometry/holds-box";
import { boundsHold, boundsMeet, boundsOf, centreOf } from "@/lib/geometry/measure";
import { polygonsOf } from "@/lib/geometry/parts";
import { stretchesWithin, withoutStretch } from "@/lib/geometry/scan-line";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { remembered } from "@/lib/remembered";
import type { MapZone } from "./types";

/** A zone with what the map needs to find it quickly. */
export interface PlacedZone {
  zone: MapZone;
  geometry: Geometry;
  bounds: Bounds;
  /** The area of its bounds, in square degrees: enough to tell the smaller of two zones. */
  size: number;
}

const place = remembered((zone: MapZone): PlacedZone | null => {
  const { geometry } = zone;
  const bounds = boundsOf(geometry);
  if (!geometry || !bounds) return null;
  return { zone, geometry, bounds, size: (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) };
});

/** Bounds as Leaflet takes them, with latitude first. */
export function cornersOf([west, south, east, north]: Bounds): [number, number][] {
  return [
    [south, west],
    [north, east],
  ];
}

/** The zones that have a geometry, largest first: the order to paint them in. */
export function placeZones(zones: MapZone[]): PlacedZone[] {
  return zones
    .map(place)
    .filter((placed) => placed !== null)
    .sort((a, b) => b.size - a.size);
}

/** The bounds around some zones, or null when none has a geometry. */
export function boundsOfZones(zones: MapZone[]): Bounds | null {
  return boundsAround(placeZones(zones).map(({ bounds }) => bounds));
}

/** How much wider than the city its zones may be before a map opens on the city instead. */
const MOST_OVERREACH = 1.5;

/** An operator's zones often reach far beyond the city, which would be a speck among them. Then this is the city's bounds. */
export function narrowedToCity(bounds: Bounds | null, boundary: Geometry | null): Bounds | null {
  const city = boundsOf(boundary);
  if (!bounds || !city || !boundsMeet(city, bounds)) return bounds;
  return bounds[2] - bounds[0] > MOST_OVERREACH * (city[2] - city[0]) ? city : bounds;
}

/** A zone around this many others is only their backdrop. */
const LEAST_DETAILS = 12;

/** For an agency with no boundary: the bounds of its zones, less any that only lie around all the others. */
export function boundsOfDetail(zones: MapZone[]): Bounds | null {
  const [largest, ...rest] = placeZones(zones);
  const others = rest.map(({ zone }) => zone);
  const inner = boundsOfZones(others);
  const isBackdrop = largest?.zone.isAroundOthers || others.length >= LEAST_DETAILS;
  return largest && inner && isBackdrop && boundsHold(largest.bounds, inner)
    ? boundsOfDetail(others)
    : boundsOfZones(zones);
}

/** The zones at a place, smallest first. A lone point counts when it is within `reach` degrees. */
export function zonesAt(placed: PlacedZone[], [x, y]: LngLat, reach = 0): MapZone[] {
  return placed
    .filter(({ geometry, size, bounds: [west, south, east, north] }) => {
      if (x < west - reach || x > east + reach || y < south - reach || y > north + reach) return false;
      if (size === 0) return true;
      return polygonsOf(geometry).some((polygon) => booleanPointInPolygon([x, y], polygon));
    })
    .map(({ zone }) => zone)
    .reverse();
}

/** Of a zone's versions, the one to name: a selected one, or else the earliest. */
export function oneOfEachZone(placed: PlacedZone[], selected: PlacedZone[]): PlacedZone[] {
  const shownIds = new Set(placed.map(({ zone }) => zone.id));
  const chosen = new Set(selected);
  const replacedIds = new Set(placed.flatMap((item) => (chosen.has(item) ? (item.zone.prevIds ?? []) : [])));
  const followsAnother = ({ zone }: PlacedZone): boolean => zone.prevIds?.some((id) => shownIds.has(id)) ?? false;
  return placed.filter((item) => !replacedIds.has(item.zone.id) && (chosen.has(item) || !followsAnother(item)));
}

/**
 * Where a label fits: the middle of the widest stretch of the zone along a few parallels, and its width in degrees.
 * It keeps out of smaller `neighbours` where it can, or a county's name would be read as a city's.
 */
export function labelSpot(placed: PlacedZone, neighbours: PlacedZone[] = []): { place: LngLat; width: number } {
  const { geometry, bounds } = placed;
  // One of the same name is another version of it, and one label serves both.
  const inner = neighbours.filter(
    (other) => other.size < placed.size && boundsMeet(other.bounds, bounds) && other.zone.name !== placed.zone.name,
  );
  let best = { place: centreOf(bounds), width: 0, score: 0 };
  for (const polygon of polygonsOf(geometry)) {
    const [, south, , north] = boundsOf(polygon) as Bounds;
    for (const share of inner.length > 0 ? [0.5, 0.35, 0.65, 0.2, 0.8] : [0.5, 0.35, 0.65]) {
      const y = south + (north - south) * share;
      const crossed = inner.filter((other) => other.bounds[1] <= y && y <= other.bounds[3]);
      const taken = crossed
        .flatMap((other) => polygonsOf(other.geometry))
        .flatMap((other) => stretchesWithin(other.coordinates, y));
      for (const [left, right] of taken.reduce(withoutStretch, stretchesWithin(polygon.coordinates, y))) {
        const score = (right - left) * (share === 0.5 ? 1.3 : 1);
        if (score > best.score) best = { place: [(left + right) / 2, y], width: right - left, score };
      }
    }
  }
  return best.width === 0 && inner.length > 0 ? labelSpot(placed) : best;
}

/**
 * Whether a zone's label, in a box, would be read as another's: one that is smaller, or that lies beside it. A larger
 * zone around it is only its background. `ownPlace` is in the zone.
 */
export function liesOnAnother(item: PlacedZone, ownPlace: LngLat, box: Bounds, placed: PlacedZone[]): boolean {
  const isBackground = (other: PlacedZone): boolean => other.size >= item.size && zonesAt([other], ownPlace).length > 0;
  return placed
    .filter((other) => other.zone.name !== item.zone.name && boundsMeet(other.bounds, box) && !isBackground(other))
    .some(({ geometry }) => polygonsOf(geometry).some((polygon) => polygonMeetsBox(polygon, box)));
}
