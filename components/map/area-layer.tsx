import L from "leaflet";
import { useCallback, useEffect } from "react";
import { useMap } from "react-leaflet";
import { dotsOf } from "./area-dots";
import type { MapArea } from "./types";
import { usePainter } from "./use-painter";
import { layerOf, useCanvas } from "./zone-layer";

function paintDots(context: CanvasRenderingContext2D, map: L.Map, areas: MapArea[]): void {
  const { dots, radius } = dotsOf(map, areas);
  for (const { pixel, color } of dots) {
    context.fillStyle = color;
    context.beginPath();
    context.arc(pixel.x, pixel.y, radius, 0, 2 * Math.PI);
    context.fill();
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
