import type { Position } from "geojson";
import L from "leaflet";
import { useEffect } from "react";
import { useMap } from "react-leaflet";
import { boundsOf } from "@/lib/geometry/measure";
import { isTooSmallToSee } from "./clusters";
import { patternedFill } from "./fill";
import type { MapArea } from "./types";
import { layerOf, useCanvas, useZoom } from "./zone-layer";

/** Areas that do not overlap, under the zones. */
export function AreaLayer({ areas }: { areas: MapArea[] }): null {
  const map = useMap();
  const renderer = useCanvas("areas", 390);
  const zoom = useZoom();
  useEffect(() => {
    const fills = areas.flatMap(({ geometry, style }) =>
      (style.parts ?? [style]).map((part) =>
        layerOf(geometry, {
          renderer,
          color: part.color,
          fillOpacity: part.fillOpacity,
          stroke: false,
          ...patternedFill(part),
        }),
      ),
    );
    const group = L.layerGroup(fills).addTo(map);
    map.getContainer().dataset.areas = String(areas.length);
    return () => void group.remove();
  }, [map, renderer, areas]);
  useEffect(() => {
    // The border of a bay that is too small to see would be a speck, and the bay has a marker.
    const isSpeck = (coordinates: Position[]): boolean => {
      const bounds =
        String(coordinates[0]) === String(coordinates.at(-1)) && boundsOf({ type: "LineString", coordinates });
      return Boolean(bounds && isTooSmallToSee(bounds, zoom));
    };
    const borders = areas.map(({ border, style: { color, dash, weight = 1.4 } }) =>
      layerOf(
        { ...border, coordinates: border.coordinates.filter((line) => !isSpeck(line)) },
        { renderer, color, weight, dashArray: dash },
      ),
    );
    const group = L.layerGroup(borders).addTo(map);
    return () => void group.remove();
  }, [map, renderer, areas, zoom]);
  return null;
}
