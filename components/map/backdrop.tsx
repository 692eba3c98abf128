import L from "leaflet";
import { useEffect } from "react";
import { useMap } from "react-leaflet";
import { useAgency } from "@/components/ui/agency";
import { MAP_FONT, usePainter } from "./use-painter";
import { layerOf, useCanvas } from "./zone-layer";

const STEPS = [0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30];
const LEAST_GAP = 110;

function* multiples(step: number, from: number, to: number): Generator<number> {
  for (let index = Math.ceil(from / step); index * step <= to; index++) yield index * step;
}

function paintGraticule(context: CanvasRenderingContext2D, map: L.Map): void {
  const view = map.getBounds();
  const { x: width, y: height } = map.getSize();
  const step = STEPS.find((each) => (each / (view.getEast() - view.getWest())) * width >= LEAST_GAP) ?? 60;
  const decimals = Math.max(0, Math.ceil(-Math.log10(step)));
  const degrees = (value: number, sides: string): string =>
    `${Math.abs(value).toFixed(decimals)}°${value === 0 ? "" : sides[value > 0 ? 0 : 1]}`;
  const rule = (x: number, y: number, across: number, down: number, label: string, at: [number, number]): void => {
    context.fillStyle = "rgb(75 83 100 / 10%)";
    context.fillRect(x, y, across, down);
    context.fillStyle = "#697182";
    context.fillText(label, ...at);
  };
  context.font = `10px ${MAP_FONT}`;
  for (const longitude of multiples(step, Math.max(view.getWest(), -180), Math.min(view.getEast(), 180))) {
    const { x } = map.latLngToContainerPoint([0, longitude]);
    rule(x, 0, 1, height, degrees(longitude, "EW"), [x + 5, 13]);
  }
  for (const latitude of multiples(step, Math.max(view.getSouth(), -85), Math.min(view.getNorth(), 85))) {
    const { y } = map.latLngToContainerPoint([latitude, 0]);
    rule(0, y, width, 1, y > 30 ? degrees(latitude, "NS") : "", [6, y - 5]);
  }
}

/**
 * What lies under the tiles, and so what is seen where there are none: the agency's area and a graticule. The border of
 * someone's own city is drawn over them too.
 */
export function Backdrop(): null {
  const map = useMap();
  const { boundary, cityName } = useAgency();
  const renderer = useCanvas("boundary", 150);
  const overTiles = useCanvas("city", 380);
  usePainter("graticule", 160, paintGraticule);
  useEffect(() => {
    if (!boundary) return;
    const group = L.layerGroup([
      layerOf(boundary, { renderer, color: "#4b5364", opacity: 0.07, weight: 12, fill: false }),
      layerOf(boundary, { renderer, color: "#a3aab8", weight: 1.2, fillColor: "#fdfdfc", fillOpacity: 1 }),
      ...(cityName ? [layerOf(boundary, { renderer: overTiles, color: "#4b5364", weight: 2, fill: false })] : []),
    ]).addTo(map);
    return () => void group.remove();
  }, [map, renderer, overTiles, boundary, cityName]);
  return null;
}
