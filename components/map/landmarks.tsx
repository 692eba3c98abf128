import type { Geometry } from "geojson";
import L from "leaflet";
import { useEffect, useMemo, useState } from "react";
import { useMap, useMapEvent } from "react-leaflet";
import { useApi } from "@/components/ui/use-api";
import { useLoad } from "@/components/ui/use-load";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { boundsMeet } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import { isTooSmallToSee } from "./clusters";
import { useZoom } from "./use-zoom";
import { layerOf, useCanvas } from "./zone-layer";

// What gives a sense of place where there are no tiles. Neither is loaded while there are.

const MOST_NEIGHBOURS = 1500;
const LAST_WORLD_ZOOM = 6;

function useDrawn(geometries: Geometry[], renderer: L.Canvas, style: L.PathOptions): void {
  const map = useMap();
  useEffect(() => {
    const group = L.layerGroup(geometries.map((geometry) => layerOf(geometry, { ...style, renderer }))).addTo(map);
    return () => void group.remove();
  }, [map, geometries, renderer, style]);
}

// SWR's own comparison would walk every coordinate.
const READ_ONCE = { compare: Object.is, revalidateOnFocus: false };
const NEIGHBOUR = { color: "#d3d7df", weight: 1, fill: false };

/** The borders of the zones in force, faintly. They mostly follow streets and rivers. */
export function Neighbours(): null {
  const map = useMap();
  const { data } = useApi<{ zones: OutlinedZone[] }>("/map/zones.json?at=now", READ_ONCE);
  const [view, setView] = useState(() => map.getBounds().toBBoxString());
  useMapEvent("moveend", () => setView(map.getBounds().toBBoxString()));
  const outlines = useMemo(() => {
    const seen = view.split(",").map(Number) as Bounds;
    const near = data?.zones.filter(
      (zone) => zone.bounds && boundsMeet(zone.bounds, seen) && !isTooSmallToSee(zone.bounds, map.getZoom()),
    );
    return near && near.length <= MOST_NEIGHBOURS ? near.flatMap(({ outline }) => outline ?? []) : [];
  }, [map, data, view]);
  useDrawn(outlines, useCanvas("neighbours", 155), NEIGHBOUR);
  return null;
}

const LAND = { color: "#c3c8d2", weight: 0.8, fillColor: "#fdfdfc", fillOpacity: 1 };
const NOTHING: Geometry[] = [];

/** The countries, from Natural Earth, while the map is zoomed far out: enough to find one's city by. */
export function World(): null {
  const isFar = useZoom() <= LAST_WORLD_ZOOM;
  // With the server out of reach too, the graticule has to do.
  const { value } = useLoad(isFar ? "countries" : null, () => import("./countries"));
  useDrawn(value?.COUNTRIES ?? NOTHING, useCanvas("world", 140), LAND);
  return null;
}
