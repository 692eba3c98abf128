import type L from "leaflet";
import Supercluster from "supercluster";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsOf, centreOf } from "@/lib/geometry/measure";
import { partsOf } from "@/lib/geometry/parts";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { remembered } from "@/lib/remembered";
import type { PlacedZone } from "./placement";

/** A zone gets markers while every part of it is narrower than this many pixels. */
const LEAST_SEEN = 8;
/** Markers join within this many pixels: further over a whole city, so that the rules under them show. */
const JOINING = { city: 72, street: 26 };
const FIRST_STREET_ZOOM = 15;
const DOT_RADIUS = 4.5;

/** One marker: a small zone, or a part of one, or several that lie close together. */
export interface Cluster {
  place: LngLat;
  /** One for each part. */
  members: PlacedZone[];
  bounds: Bounds;
  /** In pixels. */
  radius: number;
}

const boundsOfParts = remembered(({ geometry }: PlacedZone): Bounds[] =>
  partsOf(geometry)
    .map(boundsOf)
    .filter((bounds) => bounds !== null),
);

export function isTooSmallToSee([west, south, east, north]: Bounds, zoom: number): boolean {
  const least = (LEAST_SEEN * 360) / (256 * 2 ** zoom);
  return east - west < least && north - south < least * Math.cos((south * Math.PI) / 180);
}

/** Whether markers stand in place of a zone's shape at a zoom. */
export function hasMarker(item: PlacedZone, zoom: number): boolean {
  return !item.zone.isUnmarked && boundsOfParts(item).every((bounds) => isTooSmallToSee(bounds, zoom));
}

function cluster(placed: PlacedZone[], zoom: number): Cluster[] {
  const small = placed.filter((item) => hasMarker(item, zoom));
  const parts = small.flatMap((item) => boundsOfParts(item).map((bounds) => ({ item, bounds })));
  const level = Math.floor(zoom);
  const radius = zoom < FIRST_STREET_ZOOM ? JOINING.city : JOINING.street;
  const index = new Supercluster<{ part: number }>({
    minZoom: level,
    maxZoom: level,
    radius,
    extent: 256 * 2 ** (zoom - level),
  });
  index.load(
    parts.map(({ bounds }, part) => ({
      type: "Feature",
      properties: { part },
      geometry: { type: "Point", coordinates: centreOf(bounds) },
    })),
  );
  return index.getClusters([-180, -90, 180, 90], level).map(({ properties, geometry }): Cluster => {
    const leaves = "cluster_id" in properties ? index.getLeaves(properties.cluster_id, Infinity) : [{ properties }];
    const own = leaves.flatMap((leaf) => parts[leaf.properties.part] ?? []);
    const bounds = boundsAround(own.map((part) => part.bounds)) as Bounds;
    return {
      place: own.length > 1 ? (geometry.coordinates as LngLat) : centreOf(bounds),
      members: own.map(({ item }) => item),
      bounds,
      radius: own.length > 1 ? 7 + 2.5 * String(own.length).length : DOT_RADIUS,
    };
  });
}

const lastMade = new WeakMap<PlacedZone[], { zoom: number; clusters: Cluster[] }>();

/** The markers that stand for the zones that are too small to see at the map's zoom. */
function clustersOf(map: L.Map, placed: PlacedZone[]): Cluster[] {
  const zoom = map.getZoom();
  const known = lastMade.get(placed);
  const clusters = known?.zoom === zoom ? known.clusters : cluster(placed, zoom);
  lastMade.set(placed, { zoom, clusters });
  return clusters;
}

/** The markers in view, each with its place on the screen. */
export function clustersInView(map: L.Map, placed: PlacedZone[]): (Cluster & { pixel: L.Point })[] {
  const view = map.getBounds().pad(0.05);
  return clustersOf(map, placed)
    .filter(({ place: [x, y] }) => view.contains([y, x]))
    .map((each) => ({ ...each, pixel: map.latLngToContainerPoint([each.place[1], each.place[0]]) }));
}

/** Whoever points at a bay's marker means the bay, and not the street beside it. */
export function clusterAt(map: L.Map, placed: PlacedZone[], at: L.Point): Cluster | undefined {
  return clustersInView(map, placed)
    .filter(({ pixel, radius }) => pixel.distanceTo(at) <= radius + 3)
    .sort((one, other) => one.pixel.distanceTo(at) - other.pixel.distanceTo(at))[0];
}
