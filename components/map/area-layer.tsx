import L from "leaflet";
import { useEffect } from "react";
import { useMap } from "react-leaflet";
import type { MapArea } from "./types";
import { layerOf, useCanvas } from "./zone-layer";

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
  return null;
}
