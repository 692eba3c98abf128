import type { Position } from "geojson";
import { effectLegend, outcomeStyle } from "@/components/catalog/effects";
import { ruleAreas } from "@/components/catalog/rule-areas";
import type { LegendItem, MapArea, MapMarker, MapZone } from "@/components/map/zone-map";
import { STATUSES } from "@/components/ui/status";
import type { Comparison } from "@/lib/geometry/compare";
import { boundsOf, centreOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import type { Ground, GroundZone } from "@/lib/proposals/compare-sides";
import { FIXED_WORDS, type MessageKey } from "@/lib/words/messages";
import { DIFFERENCE_LEGEND, differenceZones } from "./zone-difference";

export type Side = "today" | "before" | "after";

interface Layers {
  zones: MapZone[];
  areas: MapArea[];
  legend: LegendItem[];
}

type Mark = Omit<LegendItem, "label"> & { label: MessageKey };

const MOST_PINS = 12;
const MOST_SMALL_BORDERS = 200;
/** Ground that is narrower than this share of the first view is too small to see in it. */
const LEAST_SHARE_SEEN = 1 / 100;

/** A broad line that can be seen through, as a highlighter leaves it. */
const CHANGED: Mark = { label: "proposed.markChanged", style: { color: "#171b264d", weight: 8, fillOpacity: 0 } };

/** Unfilled, so that the rules under them show. */
const OUTLINES: Record<NonNullable<GroundZone["change"]>, Mark> = {
  added: { label: "proposed.markAdded", style: { ...STATUSES.scheduled, weight: 2, fillOpacity: 0 } },
  redrawn: { label: "proposed.markRedrawn", style: { color: "#5f6778", weight: 1.5, fillOpacity: 0 } },
  redated: { label: "proposed.markRedated", style: { color: "#343b4a", dash: [5, 4], weight: 1.8, fillOpacity: 0 } },
  retired: { label: "proposed.markRetired", style: { ...STATUSES.retired, weight: 2.5, fillOpacity: 0 } },
};

/** Fainter than where two versions are compared, for the same reason. */
const REDRAWN = new Map(
  DIFFERENCE_LEGEND.map(({ label, style }) => [style, { label, style: { ...style, fillOpacity: 0.12 } }]),
);

/** The pixels from the top of the map to just below its switch between Today and After. */
export const SWITCH_INSET = 72;

/** The legend lies over the foot of the map. */
export const clearOfLegend = ([west, south, east, north]: Bounds): Bounds => [
  west,
  south - (north - south) / 10,
  east,
  north,
];

const spanOf = ([west, south, east, north]: Bounds): number => Math.max(east - west, north - south);
const boundsOfRing = (coordinates: Position[]): Bounds => boundsOf({ type: "LineString", coordinates }) as Bounds;

function isSmall(ring: Position[], { bounds }: Ground): boolean {
  return bounds !== null && spanOf(boundsOfRing(ring)) < spanOf(bounds) * LEAST_SHARE_SEEN;
}

/** The outer ring of each piece of changed ground that is too small to see. */
function smallPieces(ground: Ground): Position[][] {
  const shells = ground.changes.flatMap(({ geometry }) => geometry.coordinates.map(([shell = []]) => shell));
  return shells.filter((shell) => isSmall(shell, ground));
}

/** The borders of thousands of bays, and of the holes that they leave, would hide the map. Their zones have markers. */
function changedZones(ground: Ground): MapZone[] {
  const isCrowded = smallPieces(ground).length > MOST_SMALL_BORDERS;
  return ground.changes.map(({ geometry }, index) => {
    const coordinates = geometry.coordinates
      .filter(([shell = []]) => !isCrowded || !isSmall(shell, ground))
      .map((rings) => rings.filter((ring, place) => place === 0 || !isSmall(ring, ground)));
    const seen = coordinates.length > 0 ? { ...geometry, coordinates } : null;
    return { id: `changed ${index}`, name: "", geometry: seen, style: CHANGED.style, isUnmarked: true };
  });
}

/** A few bays that change among thousands would be lost in the markers of the rest, so each gets a pin. */
export function pinsOf(ground: Ground, { t } = FIXED_WORDS): MapMarker[] {
  const small = smallPieces(ground);
  if (small.length > MOST_PINS) return [];
  return small.map((shell, index) => ({
    id: `changed ${index}`,
    place: centreOf(boundsOfRing(shell)),
    label: t(CHANGED.label),
  }));
}

/** What the map draws of one side. The marks of what changes are the same on both. */
export function layersOf(ground: Ground, side: Side, redrawn: Comparison | undefined, words = FIXED_WORDS): Layers {
  const map = ground[side];
  const areas = map ? ruleAreas(map, [], words) : [];
  const styles = new Map(map?.zones.flatMap(({ outcomes, ids }) => ids.map((id) => [id, outcomeStyle(outcomes)])));
  const zones = ground.zones.flatMap(({ id, name, outline, change }): MapZone[] => {
    const zone = { id, name, geometry: outline };
    if (change) return [{ ...zone, style: OUTLINES[change].style, note: words.t(OUTLINES[change].label) }];
    return styles.has(id) ? [{ ...zone, style: styles.get(id), isUnlined: true }] : [];
  });
  const redrawing = redrawn ? differenceZones(redrawn).filter(({ id }) => id !== "kept") : [];
  const fainter = redrawing.map((zone) => ({ ...zone, style: zone.style && REDRAWN.get(zone.style)?.style }));
  const changed = changedZones(ground);
  const drawn = [...zones, ...fainter, ...changed];
  const present = new Set(drawn.map(({ style }) => style));
  const own = [CHANGED, ...Object.values(OUTLINES)].map(({ label, style }) => ({ label: words.t(label), style }));
  const marks = [...own, ...REDRAWN.values()].filter(({ style }) => present.has(style));
  return { zones: drawn, areas, legend: [...effectLegend(areas, words), ...marks] };
}
