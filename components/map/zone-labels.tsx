import type L from "leaflet";
import { useCallback } from "react";
import { clustersInView } from "./clusters";
import { labelSpot, liesOnAnother, oneOfEachZone, type PlacedZone } from "./placement";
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
    !zone.isUnlabelled &&
    east > view.getWest() &&
    west < view.getEast() &&
    north > view.getSouth() &&
    south < view.getNorth();
  const markers = clustersInView(map, placed);
  const clustered = new Set(markers.flatMap(({ members }) => (new Set(members).size > 1 ? members : [])));
  const named = new Set(oneOfEachZone(placed.filter(inView), selected));
  const visible = [...named].filter((item) => !clustered.has(item));
  const isSmall = ({ bounds: [west, south, east, north] }: PlacedZone): boolean =>
    Math.max(east - west, north - south) * pixelsPerDegree < SMALL_PIXELS;
  const small = visible.filter(isSmall);
  // On a quiet map every zone is named, even one too small to hold its label.
  const always = new Set([
    ...(selected.length <= 12 ? selected.filter((item) => named.has(item)) : []),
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
    const isWideEnough = (degrees: number): boolean => degrees * pixelsPerDegree >= half * 1.7;
    const [west, south, east, north] = item.bounds;
    if (!isWideEnough(east - west) && !always.has(item)) continue;
    const spot = labelSpot(item, visible);
    const fits = isWideEnough(spot.width);
    if (!fits && !always.has(item)) continue;

    const pixelAt = (latitude: number, shift = 0): L.Point =>
      map.latLngToContainerPoint([latitude, spot.place[0]]).add([0, shift]);
    const isTiny = (north - south) * pixelsPerDegree < SMALL_PIXELS && !fits;
    const gap = always.has(item) ? { x: 6, y: 16 } : { x: 22, y: 38 };
    const isFree = ({ x, y }: L.Point): boolean => {
      const isOnMap = x >= half && x <= size.x - half && y >= 20 && y <= size.y - 20;
      const meetsLabel = taken.some(
        (other) => Math.abs(other.x - x) < other.half + half + gap.x && Math.abs(other.y - y) < gap.y,
      );
      if (!isOnMap || meetsLabel || coversMarker(x, y, half)) return false;
      // A label beside its zone needs clear ground around it. One that is on its zone needs only its middle there.
      const reach = isTiny ? { x: half, y: 11 } : { x: 0.6 * half, y: 1 };
      const southWest = map.containerPointToLatLng([x - reach.x, y + reach.y]);
      const northEast = map.containerPointToLatLng([x + reach.x, y - reach.y]);
      return !liesOnAnother(item, spot.place, [southWest.lng, southWest.lat, northEast.lng, northEast.lat], visible);
    };
    const point = (isTiny ? [pixelAt(south, 14), pixelAt(north, -14)] : [pixelAt(spot.place[1])]).find(isFree);
    if (!point) continue;
    const { x, y } = point;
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
