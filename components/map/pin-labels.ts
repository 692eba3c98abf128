import type { LngLat } from "@/lib/geometry/types";
import type { MapMarker } from "./types";

/** With more pins than this, labels would hide the map. */
const MOST_LABELLED = 5;
/** In pixels, from `.pinLabel` in map.module.css. */
const LABEL = { letter: 7, line: 17, padding: 18, widest: 240 };

interface Pixel {
  x: number;
  y: number;
}

/** A label stands centred above its pin. */
function boxAbove({ x, y }: Pixel, label: string): { left: number; right: number; top: number; bottom: number } {
  const length = label.length * LABEL.letter + LABEL.padding;
  const width = Math.min(length, LABEL.widest);
  const height = Math.ceil(length / LABEL.widest) * LABEL.line + LABEL.padding;
  return { left: x - width / 2, right: x + width / 2, top: y - height, bottom: y };
}

/** The pins whose labels can stay in view without covering each other. Earlier pins come first. */
export function pinsWithRoom(markers: MapMarker[], pixelOf: (place: LngLat) => Pixel): MapMarker[] {
  if (markers.length > MOST_LABELLED) return [];
  const taken: ReturnType<typeof boxAbove>[] = [];
  return markers.filter(({ place, label }) => {
    if (!label) return false;
    const box = boxAbove(pixelOf(place), label);
    const isCovered = taken.some(
      ({ left, right, top, bottom }) => left < box.right && box.left < right && top < box.bottom && box.top < bottom,
    );
    if (!isCovered) taken.push(box);
    return !isCovered;
  });
}
