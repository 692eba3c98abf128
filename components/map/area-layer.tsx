import L from "leaflet";
import { useCallback, useEffect } from "react";
import { useMap } from "react-leaflet";
import type { LngLat } from "@/lib/geometry/types";
import type { MapArea } from "./types";
import { usePainter } from "./use-painter";
import { layerOf, useCanvas } from "./zone-layer";

/** An area that is narrower than this many pixels gets a dot. */
const LEAST_SEEN = 5;
const DOT_RADIUS = { least: 0.7, most: 3.2 };
/** Dots shrink until together they would cover no more than this share of the map, so that the rules under them show. */
const MOST_DOTTED = 0.025;

function middleOf(ring: LngLat[]): L.LatLngTuple {
  const corners = ring.slice(1);
  const mean = (axis: 0 | 1): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  return [mean(1), mean(0)];
}

function dotRadius(count: number, { x: width, y: height }: L.Point): number {
  const fitting = Math.sqrt((MOST_DOTTED * width * height) / (Math.PI * count));
  return Math.min(Math.max(fitting, DOT_RADIUS.least), DOT_RADIUS.most);
}

function paintDots(context: CanvasRenderingContext2D, map: L.Map, areas: MapArea[]): void {
  const view = map.getBounds();
  const least = (LEAST_SEEN * (view.getEast() - view.getWest())) / map.getSize().x;
  const isTiny = (ring: LngLat[]): boolean => {
    const [x, y] = ring[0] as LngLat;
    const isNear = ([east, north]: LngLat): boolean => Math.abs(east - x) < least && Math.abs(north - y) < least;
    return ring.every(isNear) && view.contains([y, x]);
  };
  const dotted = areas
    .filter(({ isMarked }) => isMarked)
    .map(({ style, geometry }) => ({ style, rings: geometry.coordinates.map(([outer]) => outer as LngLat[]) }))
    .map(({ style, rings }) => ({ style, rings: rings.filter(isTiny) }));
  const count = dotted.reduce((sum, { rings }) => sum + rings.length, 0);
  const radius = dotRadius(count, map.getSize());
  for (const { style, rings } of dotted) {
    context.fillStyle = style.color;
    for (const ring of rings) {
      const { x, y } = map.latLngToContainerPoint(middleOf(ring));
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

/** Areas that do not overlap, under the zones. */
export function AreaLayer({ areas }: { areas: MapArea[] }): null {
  const map = useMap();
  const renderer = useCanvas("areas", 390);
  useEffect(() => {
    const fills = areas.map(({ geometry, style: { color, fillOpacity } }) =>
      layerOf(geometry, { renderer, color, fillOpacity, stroke: false }),
    );
    const borders = areas.map(({ border, style: { color, dash, weight = 1.4 } }) =>
      layerOf(border, { renderer, color, weight, dashArray: dash }),
    );
    const group = L.layerGroup([...fills, ...borders]).addTo(map);
    map.getContainer().dataset.areas = String(areas.length);
    return () => void group.remove();
  }, [map, renderer, areas]);
  const paint = useCallback((context: CanvasRenderingContext2D, at: L.Map) => paintDots(context, at, areas), [areas]);
  usePainter("dots", 395, paint);
  return null;
}
