import type L from "leaflet";
import { useCallback } from "react";
import { useWords } from "@/components/ui/words";
import { groupBy } from "@/lib/group-by";
import type { Words } from "@/lib/words/messages";
import { clustersInView } from "./clusters";
import type { PlacedZone } from "./placement";
import { MAP_FONT, usePainter } from "./use-painter";
import { ACCENT, styleOf } from "./zone-layer";

/** A marker for zones of several colours is a pie of them, so that one ban among many bays is not lost. */
function shares(members: PlacedZone[]): [color: string, share: number][] {
  const byColor = groupBy(members, ({ zone }) => styleOf(zone).color);
  return [...byColor].map(([color, alike]) => [color, alike.length / members.length]);
}

function paintClusters(
  context: CanvasRenderingContext2D,
  map: L.Map,
  placed: PlacedZone[],
  lit: PlacedZone[],
  words: Words,
): void {
  const chosen = new Set(lit);
  const clusters = clustersInView(map, placed);
  Object.assign(context, { font: `620 10.5px ${MAP_FONT}`, textAlign: "center", textBaseline: "middle" });
  for (const { pixel, radius, members } of clusters) {
    const disc = (color: string, size: number, from = 0, share = 1): void => {
      context.fillStyle = color;
      context.beginPath();
      if (share < 1) context.moveTo(pixel.x, pixel.y);
      context.arc(pixel.x, pixel.y, size, (from - 0.25) * 2 * Math.PI, (from + share - 0.25) * 2 * Math.PI);
      context.fill();
    };
    if (members.some((member) => chosen.has(member))) disc(ACCENT, radius + 4);
    disc("white", radius + 1.5);
    let from = 0;
    for (const [color, share] of shares(members)) {
      disc(color, radius, from, share);
      from += share;
    }
    context.fillStyle = "white";
    if (members.length > 1) context.fillText(words.number(members.length), pixel.x, pixel.y + 0.5);
  }
  map.getContainer().dataset.markers = String(clusters.length);
}

/** Markers for the zones that are too small to see. Those that hold a `lit` zone get a ring. */
export function ClusterLayer({ placed, lit }: { placed: PlacedZone[]; lit: PlacedZone[] }): null {
  const words = useWords();
  const paint = useCallback(
    (context: CanvasRenderingContext2D, map: L.Map) => paintClusters(context, map, placed, lit, words),
    [placed, lit, words],
  );
  usePainter("dots", 430, paint);
  return null;
}
