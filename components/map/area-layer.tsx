import type { MultiPolygon, Position } from "geojson";
import L from "leaflet";
import { useEffect } from "react";
import { useMap } from "react-leaflet";
import { boundsOf } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";
import { isTooSmallToSee } from "./clusters";
import { patternedFill } from "./fill";
import type { MapArea } from "./types";
import { useZoom } from "./use-zoom";
import { layerOf, useCanvas } from "./zone-layer";

/** At three levels closer, what is too small to see is under one pixel. */
const LEVELS_TO_A_PIXEL = 3;
const LEAST_STEP_PIXELS = 0.7;

function isSpeck(coordinates: Position[], zoom: number): boolean {
  const first = coordinates[0] ?? [];
  const last = coordinates.at(-1) ?? [];
  const bounds = first[0] === last[0] && first[1] === last[1] && boundsOf({ type: "LineString", coordinates });
  return Boolean(bounds && isTooSmallToSee(bounds, zoom));
}

/** Leaflet leaves out what is finer than a pixel too, but only after it has projected every vertex. */
function thinned(path: Position[], zoom: number): Position[] {
  let last = path[0] as LngLat;
  const least = (LEAST_STEP_PIXELS * 360 * Math.cos((last[1] * Math.PI) / 180)) / (256 * 2 ** zoom);
  return (path as LngLat[]).filter((position, index) => {
    const isNear = Math.abs(position[0] - last[0]) < least && Math.abs(position[1] - last[1]) < least;
    if (isNear && index > 0 && index < path.length - 1) return false;
    last = position;
    return true;
  });
}

/** Over a whole city, thousands of bays and the holes that they leave are each under a pixel. */
function withoutSpecks({ coordinates }: MultiPolygon, zoom: number): MultiPolygon {
  const shows = (ring: Position[] = []): boolean => !isSpeck(ring, zoom + LEVELS_TO_A_PIXEL);
  return {
    type: "MultiPolygon",
    coordinates: coordinates
      .filter(([shell]) => shows(shell))
      .map((rings) => rings.filter((ring) => shows(ring)).map((ring) => thinned(ring, zoom))),
  };
}

/** Areas that do not overlap, under the zones. */
export function AreaLayer({ areas }: { areas: MapArea[] }): null {
  const map = useMap();
  const renderer = useCanvas("areas", 390);
  const zoom = useZoom();
  useEffect(() => {
    // The view has just been fitted, and this runs again for its zoom.
    if (zoom !== map.getZoom()) return;
    const fills = areas.flatMap(({ geometry, style }) => {
      const seen = withoutSpecks(geometry, zoom);
      return (style.parts ?? [style]).map((part) =>
        layerOf(seen, {
          renderer,
          color: part.color,
          fillOpacity: part.fillOpacity,
          stroke: false,
          ...patternedFill(part),
        }),
      );
    });
    // The border of a bay that is too small to see would be a speck, and the bay has a marker.
    const borders = areas.map(({ border, style: { color, dash, weight = 1.4 } }) =>
      layerOf(
        {
          ...border,
          coordinates: border.coordinates.filter((line) => !isSpeck(line, zoom)).map((line) => thinned(line, zoom)),
        },
        { renderer, color, weight, dashArray: dash },
      ),
    );
    const group = L.layerGroup([...fills, ...borders]).addTo(map);
    map.getContainer().dataset.areas = String(areas.length);
    return () => void group.remove();
  }, [map, renderer, areas, zoom]);
  return null;
}
