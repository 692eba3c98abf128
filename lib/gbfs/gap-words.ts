import type { FeatureCollection, Polygon } from "geojson";
import { listed, quantity, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import type { Gap, GapKind, GapRule } from "./gaps";

const ACTIVITIES: Record<Exclude<GapRule, "speed">, string> = {
  "no-riding": "riding",
  "no-parking": "parking",
  "no-starting": "trip starts",
};

/** "Allows parking, which is banned" */
function describeGap({ difference, rule, ourSpeed, theirSpeed, vehicleTypes }: GapKind): string {
  const vehicles = vehicleTypes ? `, for ${listed(vehicleTypes.map((type) => VEHICLE_NAMES[type]))}` : "";
  if (rule !== "speed") {
    const [verb, ours] = difference === "laxer" ? ["Allows", "ban"] : ["Bans", "allow"];
    return `${verb} ${ACTIVITIES[rule]} where we ${ours} ${rule === "no-starting" ? "them" : "it"}${vehicles}`;
  }
  const theirs = theirSpeed === undefined ? "No speed limit" : `Top speed ${quantity(theirSpeed, "kph")}`;
  return `${theirs} where ${ourSpeed === undefined ? "we set none" : `ours is ${quantity(ourSpeed, "kph")}`}${vehicles}`;
}

export interface GapGroup extends GapKind {
  key: string;
  description: string;
  pieces: Gap[];
  /** Square metres. */
  area: number;
}

/** The gaps that differ only in where they lie, laxer first and then by size. */
export function groupGaps(gaps: Gap[]): GapGroup[] {
  const groups = new Map<string, GapGroup>();
  for (const gap of gaps) {
    const { geometry: _geometry, bounds: _bounds, area, ...kind } = gap;
    const key = JSON.stringify(kind);
    const group = groups.get(key) ?? { ...kind, key, description: describeGap(kind), pieces: [], area: 0 };
    groups.set(key, group);
    group.pieces.push(gap);
    group.area += area;
  }
  return [...groups.values()].sort(
    (one, other) => one.difference.localeCompare(other.difference) || other.area - one.area,
  );
}

/** Every feature has every property, because GIS programs guess a layer's fields from its first few features. */
export function gapFeatures(gaps: Gap[]): FeatureCollection<Polygon> {
  return {
    type: "FeatureCollection",
    features: gaps.map((gap) => ({
      type: "Feature",
      properties: {
        difference: gap.difference,
        rule: gap.rule,
        area_m2: Math.round(gap.area * 10) / 10,
        description: describeGap(gap),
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
