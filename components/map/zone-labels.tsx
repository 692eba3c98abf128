import type L from "leaflet";
import { useCallback } from "react";
import { clustersInView } from "./clusters";
import { labelSpot, type PlacedZone } from "./placement";
import { MAP_FONT, usePainter } from "./use-painter";

const MOST_LABELS = 70;
const MOST_TRIED = 600;
const MOST_CHARACTERS = 32;
/** A zone that is narrower than this is named under its shape or its marker, while there are few such in view. */
const SMALL_PIXELS = 60;
const MOST_SMALL_NAMED = 60;

function shorten(name: string): string {
  const characters = [...name];
  return characters.length > MOST_CHARACTERS
    ? `${characters
        .slice(0, MOST_CHARACTERS - 1)
        .join("")
        .trimEnd()}…`
    : name;
}

function paintLabels(
  context: CanvasRenderingContext2D,
  map: L.Map,
  placed: PlacedZone[],
  selected: PlacedZone[],
): void {
  const view = map.getBounds();
  const size = map.getSize();
  const pixelsPerDegree = size.x / (view.getEast() - view.getWest());
  const inView = ({ zone, bounds: [west, south, east, north] }: PlacedZone): boolean =>
    zone.name !== "" &&
    east > view.getWest() &&
    west < view.getEast() &&
    north > view.getSouth() &&
    south < view.getNorth();
  const markers = clustersInView(map, placed);
  const clustered = new Set(markers.flatMap(({ members }) => (new Set(members).size > 1 ? members : [])));
  const visible = placed.filter((item) => inView(item) && !clustered.has(item));
  const isSmall = ({ bounds: [west, south, east, north] }: PlacedZone): boolean =>
    Math.max(east - west, north - south) * pixelsPerDegree < SMALL_PIXELS;
  const small = visible.filter(isSmall);
  // On a quiet map every zone is named, even one too small to hold its label.
  const always = new Set([
    ...(selected.length <= 12 ? selected.filter(inView) : []),
    ...(visible.length <= 12 ? visible.filter((item) => clustered.size === 0 || !isSmall(item)).reverse() : []),
    ...(small.length + clustered.size <= MOST_SMALL_NAMED ? small : []),
  ]);
  const taken: { x: number; y: number; half: number }[] = [];
  const coversMarker = (x: number, y: number, half: number): boolean =>
    markers.some(({ pixel, radius }) => Math.abs(pixel.x - x) < half + radius && Math.abs(pixel.y - y) < radius + 7);

  Object.assign(context, {
    font: `540 11.5px ${MAP_FONT}`,
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
  });
  Object.assign(context, { lineWidth: 3.5, strokeStyle: "rgb(255 255 255 / 92%)", fillStyle: "#252b39" });
  for (const item of new Set([...always, ...visible.slice(0, MOST_TRIED)])) {
    const text = shorten(item.zone.name);
    const half = context.measureText(text).width / 2;
    const spot = labelSpot(item, visible);
    const fits = spot.width * pixelsPerDegree >= half * 1.7;
    if (!fits && !always.has(item)) continue;
    const isTiny = (item.bounds[3] - item.bounds[1]) * pixelsPerDegree < SMALL_PIXELS && !fits;
    const point = map.latLngToContainerPoint([isTiny ? item.bounds[1] : spot.place[1], spot.place[0]]);
    const [x, y] = [point.x, point.y + (isTiny ? 14 : 0)];
    if (x < half || x > size.x - half || y < 20 || y > size.y - 20 || coversMarker(x, y, half)) continue;
    const gap = always.has(item) ? { x: 6, y: 16 } : { x: 22, y: 38 };
    if (taken.some((other) => Math.abs(other.x - x) < other.half + half + gap.x && Math.abs(other.y - y) < gap.y))
      continue;
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
    if (taken.push({ x, y, half }) === MOST_LABELS) return;
  }
}

/** Names as many zones as have room. Painted on a canvas, a name can never be taken for HTML. */
export function ZoneLabels({ placed, selected }: { placed: PlacedZone[]; selected: PlacedZone[] }): null {
  const paint = useCallback(
    (context: CanvasRenderingContext2D, map: L.Map) => paintLabels(context, map, placed, selected),
    [placed, selected],
  );
  usePainter("labels", 450, paint);
  return null;
}
