import { bbox } from "@turf/bbox";
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Geometry, Polygon, Position } from "geojson";
import { boundsMeet, boundsOf } from "@/lib/geometry/measure";
import { polygonsOf } from "@/lib/geometry/parts";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import type { MapZone } from "./types";

/** A zone with what the map needs to find it quickly. */
export interface PlacedZone {
  zone: MapZone;
  geometry: Geometry;
  bounds: Bounds;
  /** The area of its bounds, in square degrees: enough to tell the smaller of two zones. */
  size: number;
}

const placements = new WeakMap<MapZone, PlacedZone | null>();

function place(zone: MapZone): PlacedZone | null {
  const known = placements.get(zone);
  if (known !== undefined) return known;
  const { geometry } = zone;
  const bounds = geometry && (bbox(geometry, { recompute: true }) as Bounds);
  const placed =
    geometry && bounds?.every(Number.isFinite)
      ? { zone, geometry, bounds, size: (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) }
      : null;
  placements.set(zone, placed);
  return placed;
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
  return placeZones(zones).reduce<Bounds | null>(
    (all, { bounds: [west, south, east, north] }) =>
      all
        ? [Math.min(all[0], west), Math.min(all[1], south), Math.max(all[2], east), Math.max(all[3], north)]
        : [west, south, east, north],
    null,
  );
}

/** How much wider than the city its zones may be before a map opens on the city instead. */
const MOST_OVERREACH = 1.5;

/** An operator's zones often reach far beyond the city, which would be a speck among them. Then this is the city's bounds. */
export function narrowedToCity(bounds: Bounds | null, boundary: Geometry | null): Bounds | null {
  const city = boundsOf(boundary);
  if (!bounds || !city || !boundsMeet(city, bounds)) return bounds;
  return bounds[2] - bounds[0] > MOST_OVERREACH * (city[2] - city[0]) ? city : bounds;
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

const MOST_AVOIDED = 12;

type Stretch = [west: number, east: number];

/**
 * Where a label fits: the middle of the widest stretch of the zone along a few parallels, and its width in degrees.
 * It keeps out of smaller `neighbours` (largest first) where it can, or a county's name would be read as a city's.
 */
export function labelSpot(placed: PlacedZone, neighbours: PlacedZone[] = []): { place: LngLat; width: number } {
  const { geometry, bounds } = placed;
  // One of the same name is another version of it, and one label serves both.
  const inner = neighbours
    .slice(0, MOST_AVOIDED)
    .filter(({ size, zone }) => size < placed.size * 0.8 && zone.name !== placed.zone.name);
  const avoided = inner.flatMap((zone) => polygonsOf(zone.geometry));
  let best = { place: [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2] as LngLat, width: 0, score: 0 };
  for (const polygon of polygonsOf(geometry)) {
    const [, south, , north] = bbox(polygon);
    for (const share of inner.length > 0 ? [0.5, 0.35, 0.65, 0.2, 0.8] : [0.5, 0.35, 0.65]) {
      const y = south + (north - south) * share;
      const taken = avoided.flatMap((other) => stretchesOf(other, y));
      for (const [left, right] of taken.reduce(without, stretchesOf(polygon, y))) {
        const score = (right - left) * (share === 0.5 ? 1.3 : 1);
        if (score > best.score) best = { place: [(left + right) / 2, y], width: right - left, score };
      }
    }
  }
  return best.width === 0 && inner.length > 0 ? labelSpot(placed) : best;
}

function stretchesOf(polygon: Polygon, y: number): Stretch[] {
  const crossings = polygon.coordinates.flatMap((ring) => crossingsOf(ring, y)).sort((a, b) => a - b);
  return crossings.flatMap((east, index): Stretch[] => (index % 2 ? [[crossings[index - 1] as number, east]] : []));
}

function without(stretches: Stretch[], [from, to]: Stretch): Stretch[] {
  return stretches
    .flatMap(([west, east]): Stretch[] => [
      [west, Math.min(east, from)],
      [Math.max(west, to), east],
    ])
    .filter(([west, east]) => west < east);
}

function crossingsOf(ring: Position[], y: number): number[] {
  const crossings: number[] = [];
  for (let index = 1; index < ring.length; index++) {
    const [x1, y1] = ring[index - 1] as LngLat;
    const [x2, y2] = ring[index] as LngLat;
    if (y1 > y !== y2 > y) crossings.push(x1 + ((y - y1) / (y2 - y1)) * (x2 - x1));
  }
  return crossings;
}
