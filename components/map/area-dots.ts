import type L from "leaflet";
import type { LngLat } from "@/lib/geometry/types";
import type { MapArea } from "./types";

/** A part of an area that is narrower than this many pixels gets a dot. */
const LEAST_SEEN = 5;
const RADIUS = { least: 0.7, most: 3.2 };
/** Dots shrink until together they would cover no more than this share of the map, so that the rules under them show. */
const MOST_COVERED = 0.025;
/** A pointer is on a dot within this many times its radius. */
const REACH = 2;

interface Dot {
  place: LngLat;
  pixel: L.Point;
  color: string;
}

function middleOf(ring: LngLat[]): LngLat {
  const corners = ring.slice(1);
  const mean = (axis: 0 | 1): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  return [mean(0), mean(1)];
}

/** The dots that stand for the marked parts in view that are too small to see, and their radius in pixels. */
export function dotsOf(map: L.Map, areas: MapArea[]): { dots: Dot[]; radius: number } {
  const [view, size] = [map.getBounds(), map.getSize()];
  const least = (LEAST_SEEN * (view.getEast() - view.getWest())) / size.x;
  const isTinyInView = (ring: LngLat[]): boolean => {
    const [x, y] = ring[0] as LngLat;
    const isNear = ([east, north]: LngLat): boolean => Math.abs(east - x) < least && Math.abs(north - y) < least;
    return ring.every(isNear) && view.contains([y, x]);
  };
  const dotsOfArea = ({ style, geometry }: MapArea): Dot[] =>
    geometry.coordinates
      .map(([outer]) => outer as LngLat[])
      .filter(isTinyInView)
      .map(middleOf)
      .map((place) => ({ place, pixel: map.latLngToContainerPoint([place[1], place[0]]), color: style.color }));
  const dots = areas.filter(({ isMarked }) => isMarked).flatMap(dotsOfArea);
  const fitting = Math.sqrt((MOST_COVERED * size.x * size.y) / (Math.PI * dots.length));
  return { dots, radius: Math.min(Math.max(fitting, RADIUS.least), RADIUS.most) };
}

/** The place of the dot at a pixel. Whoever points at a bay's dot means the bay, and not the street beside it. */
export function dottedPlaceAt(map: L.Map, areas: MapArea[], pixel: L.Point): LngLat | undefined {
  const { dots, radius } = dotsOf(map, areas);
  const distance = (dot: Dot): number => dot.pixel.distanceTo(pixel);
  return dots.filter((dot) => distance(dot) <= REACH * radius).sort((a, b) => distance(a) - distance(b))[0]?.place;
}
