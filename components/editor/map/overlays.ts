import type { Feature, Geometry } from "geojson";
import { labelSpot, placeZones } from "@/components/map/placement";
import type { MapZone } from "@/components/map/types";
import type { LngLat } from "@/lib/geometry/types";
import type { View } from "../model/handles";

const LEAST_LINE_GAP = 110;
const LEAST_LABEL_WIDTH = 110;
const LONGEST_LABEL = 40;

/** MapLibre's world is 512 pixels wide at zoom 0. */
export const PIXELS_PER_DEGREE = 512 / 360;

export function featureOf(geometry: Geometry, properties: Record<string, unknown> = {}): Feature {
  return { type: "Feature", properties, geometry };
}

export function dotsOf(marks: { place: LngLat; kind: string }[]): Feature[] {
  return marks.map(({ place, kind }) => featureOf({ type: "Point", coordinates: place }, { kind }));
}

/** Each name shows from the zoom at which its zone is wide enough to hold it. */
export function labelsOf(zones: MapZone[]): Feature[] {
  return placeZones(zones).map((placed, _index, all) => {
    const { place, width } = labelSpot(placed, all);
    const fromZoom = Math.min(18, Math.round(Math.log2(LEAST_LABEL_WIDTH / (width * PIXELS_PER_DEGREE))));
    const letters = [...placed.zone.name];
    const name = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join("")}…` : placed.zone.name;
    return featureOf({ type: "Point", coordinates: place }, { name, fromZoom });
  });
}

/** Covers a screen's width beyond the view on each side, so that a pan does not run off it. */
export function graticuleOf({ bounds: [west, south, east, north], scale }: View): Feature[] {
  const least = LEAST_LINE_GAP / scale[0];
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => decade * factor >= least) ?? 10);
  const left = Math.max(-180, 2 * west - east);
  const right = Math.min(180, 2 * east - west);
  const bottom = Math.max(-85, 2 * south - north);
  const top = Math.min(85, 2 * north - south);
  const lines: LngLat[][] = [];
  const rule = (from: LngLat, to: LngLat): number => lines.push([from, to]);
  for (let x = Math.ceil(left / step) * step; x <= right; x += step) rule([x, bottom], [x, top]);
  for (let y = Math.ceil(bottom / step) * step; y <= top; y += step) rule([left, y], [right, y]);
  return [featureOf({ type: "MultiLineString", coordinates: lines })];
}
