import type { FeatureCollection, Polygon } from "geojson";
import { listed, quantity, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { METRES_PER_MILE, type Units } from "@/lib/words/units";
import type { Gap } from "./gaps";
import type { GapKind, GapRule } from "./survey";

const ACTIVITIES: Record<Exclude<GapRule, "speed">, string> = {
  "no-riding": "riding",
  "no-parking": "parking",
  "no-starting": "trip starts",
};

/** Their km/h are seldom whole miles an hour, and 13 km/h must not read as our 8 mph. */
function formatSpeed(kph: number, units: Units, writtenMph?: number): string {
  if (units === "metric") return quantity(kph, "kph");
  return quantity(writtenMph ?? Math.round((kph * 10_000) / METRES_PER_MILE) / 10, "mph");
}

/** "Allows parking where we ban it" */
function describeGap({ difference, rule, ourSpeed, ourMph, theirSpeed, vehicleTypes }: GapKind, units: Units): string {
  const vehicles = vehicleTypes ? `, for ${listed(vehicleTypes.map((type) => VEHICLE_NAMES[type]))}` : "";
  if (rule !== "speed") {
    const [verb, ours] = difference === "laxer" ? ["Allows", "ban"] : ["Bans", "allow"];
    return `${verb} ${ACTIVITIES[rule]} where we ${ours} ${rule === "no-starting" ? "them" : "it"}${vehicles}`;
  }
  const theirs = theirSpeed === undefined ? "No speed limit" : `Top speed ${formatSpeed(theirSpeed, units)}`;
  const ours = ourSpeed === undefined ? "we set none" : `ours is ${formatSpeed(ourSpeed, units, ourMph)}`;
  return `${theirs} where ${ours}${vehicles}`;
}

export interface GapGroup extends GapKind {
  key: string;
  description: string;
  pieces: Gap[];
  /** Square metres. */
  area: number;
}

/** The gaps that differ only in where they lie, laxer first and then by size. */
export function groupGaps(gaps: Gap[], units: Units): GapGroup[] {
  const groups = new Map<string, GapGroup>();
  for (const gap of gaps) {
    const { geometry: _geometry, bounds: _bounds, area, ...kind } = gap;
    const key = JSON.stringify(kind);
    const group = groups.get(key) ?? { ...kind, key, description: describeGap(kind, units), pieces: [], area: 0 };
    groups.set(key, group);
    group.pieces.push(gap);
    group.area += area;
  }
  return [...groups.values()].sort(
    (one, other) => one.difference.localeCompare(other.difference) || other.area - one.area,
  );
}

/** Every feature has every property, because GIS programs guess a layer's fields from its first few features. */
export function gapFeatures(gaps: Gap[], units: Units = "metric"): FeatureCollection<Polygon> {
  return {
    type: "FeatureCollection",
    features: gaps.map((gap) => ({
      type: "Feature",
      properties: {
        difference: gap.difference,
        rule: gap.rule,
        area_m2: Math.round(gap.area * 10) / 10,
        description: describeGap(gap, units),
        our_speed_kph: gap.ourSpeed ?? null,
        their_speed_kph: gap.theirSpeed ?? null,
        vehicle_types: gap.vehicleTypes ?? null,
        policy_ids: gap.policies.map(({ id }) => id),
        policy_names: gap.policies.map(({ name }) => name),
        only_from_order: gap.isFromOrder,
      },
      geometry: gap.geometry,
    })),
  };
}
