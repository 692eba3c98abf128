import type { Geometry } from "geojson";
import L from "leaflet";
import { useEffect, useMemo, useRef } from "react";
import { useMap } from "react-leaflet";
import { STATUSES } from "@/components/ui/status";
import type { LineStyle } from "@/components/ui/swatch";
import { hasMarker } from "./clusters";
import { patternedFill } from "./fill";
import type { PlacedZone } from "./placement";
import type { MapZone } from "./types";
import { useZoom } from "./use-zoom";

export const ACCENT = "#4944ce";

export function styleOf(zone: MapZone): LineStyle {
  return zone.style ?? (zone.status ? STATUSES[zone.status] : { color: ACCENT });
}

/** Leaflet forgets a frame that it has asked for if it paints sooner, and throws in it if the map has gone since. */
class Canvas extends L.Canvas {
  declare _ctx?: CanvasRenderingContext2D;

  _redraw(): void {
    if (this._ctx) Reflect.get(L.Canvas.prototype, "_redraw").call(this);
  }
}

/** A canvas of its own at a height among Leaflet's panes, where tiles are at 200 and markers at 600. */
export function useCanvas(name: string, zIndex: number): L.Canvas {
  const map = useMap();
  return useMemo(() => {
    const pane = map.getPane(name) ?? map.createPane(name);
    pane.style.zIndex = String(zIndex);
    pane.style.pointerEvents = "none";
    return new Canvas({ pane: name, padding: 0.2 });
  }, [map, name, zIndex]);
}

export function layerOf(geometry: Geometry, style: L.PathOptions): L.Layer {
  const options = { ...style, interactive: false };
  const pointToLayer = (_: unknown, at: L.LatLng): L.Layer =>
    L.circleMarker(at, { ...options, radius: 5, dashArray: undefined, fillOpacity: options.fillOpacity && 0.6 });
  return L.GeoJSON.geometryToLayer({ type: "Feature", geometry, properties: {} }, { ...options, pointToLayer });
}

/** Many zones overlap, and their fills add up: the more there are, the lighter each is drawn. */
function inkFor(count: number): { weight: number; fillOpacity: number; opacity: number } {
  if (count > 2000) return { weight: 0.6, fillOpacity: 0, opacity: 0.6 };
  if (count > 150) return { weight: 0.9, fillOpacity: 0.025, opacity: 0.55 };
  return { weight: 1.8, fillOpacity: count > 20 ? 0.09 : 0.14, opacity: 1 };
}

/** A zone that still has a marker at this zoom is a bay or the like. Such zones do not overlap, so they never crowd a map. */
const STREET_ZOOM = 14;

/** Draws the zones outside React, which would spend seconds on thousands of components. */
export function ZoneLayer({ placed }: { placed: PlacedZone[] }): null {
  const map = useMap();
  const renderer = useCanvas("zones", 400);
  const zoom = useZoom();
  const drawn = useRef({ layers: new Map<PlacedZone, L.Layer>(), fillOpacity: 0 });

  useEffect(() => {
    const outlined = placed.filter(({ zone }) => !zone.isUnlined);
    const crowd = outlined.filter((item) => !hasMarker(item, STREET_ZOOM)).length;
    const lined = outlined.filter((item) => !hasMarker(item, zoom));
    const ink = inkFor(crowd);
    const { layers } = drawn.current;
    const kept = new Set(drawn.current.fillOpacity === ink.fillOpacity ? lined : []);
    drawn.current.fillOpacity = ink.fillOpacity;
    for (const [item, layer] of layers) {
      if (kept.has(item)) continue;
      layer.remove();
      layers.delete(item);
    }
    for (const item of lined) {
      if (layers.has(item)) continue;
      const { color, dash, weight = ink.weight, fillOpacity = ink.fillOpacity } = styleOf(item.zone);
      // A dashed line needs more ink than a solid one to be seen among many.
      const line = dash
        ? { dashArray: dash, weight: Math.max(weight, crowd > 2000 ? 1 : 1.6) }
        : { weight, opacity: ink.opacity };
      const fill = fillOpacity > 0 ? { fillOpacity, ...patternedFill(styleOf(item.zone)) } : { fill: false };
      layers.set(item, layerOf(item.geometry, { renderer, color, ...line, ...fill }).addTo(map));
    }
    map.getContainer().dataset.zones = String(placed.length);
  }, [map, renderer, placed, zoom]);

  return null;
}

/** The selection and the hovered zone, on a canvas of their own so that a hover repaints nothing else. */
export function HighlightLayer({ lit, name, weight }: { lit: PlacedZone[]; name: string; weight: number }): null {
  const map = useMap();
  const renderer = useCanvas(name, 420);
  const zoom = useZoom();
  useEffect(() => {
    const items = lit.filter((item) => !hasMarker(item, zoom));
    const few = items.length <= 50;
    const halos = few
      ? items.map(({ geometry }) => layerOf(geometry, { renderer, color: "#fff", weight: weight + 3, fill: false }))
      : [];
    const lines = items.map(({ geometry, zone }) =>
      layerOf(geometry, {
        renderer,
        // Among many, a thin line of a zone's own colour would not show that it is chosen.
        color: (few && zone.style?.color) || ACCENT,
        dashArray: few ? styleOf(zone).dash?.map((length) => length * 1.5) : undefined,
        ...(few ? { weight, fillOpacity: 0.14 } : { weight: 1.2, fill: false }),
      }),
    );
    const group = L.layerGroup([...halos, ...lines]).addTo(map);
    return () => void group.remove();
  }, [map, renderer, lit, weight, zoom]);
  return null;
}
