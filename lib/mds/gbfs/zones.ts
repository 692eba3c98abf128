import type { Feature, MultiPolygon } from "geojson";
import { geometriesOf, polygonsOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";
import { capitalised } from "@/lib/mds/policy/phrases";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { partition, type Region } from "./partition";
import { isRestricted, strictest, UNRESTRICTED, type Verdict, type Verdicts, verdictsOf } from "./verdict";

type ZoneRule = Verdict & { vehicle_type_ids?: string[] };
export type Zone = Feature<MultiPolygon, { name: { text: string; language: string }[]; rules: ZoneRule[] }>;

/** Points and lines contain nothing, so they restrict nothing. */
function areaOfShape(shape: Shape | undefined): MultiPolygon {
  const polygons = shape ? geometriesOf(shape).flatMap(polygonsOf) : [];
  return { type: "MultiPolygon", coordinates: polygons.map((polygon) => polygon.coordinates) };
}

/** Where one policy restricts anything. Its first matching rule wins, so an earlier permission cuts a hole. */
async function regionsOf(rules: Rule[], shapes: Record<string, Shape>): Promise<Region<Verdicts>[]> {
  const zones = geographiesOf(rules)
    .map((id) => ({
      geometry: areaOfShape(shapes[id]),
      label: rules.flatMap((rule, index) => (rule.geographies.includes(id) ? [index] : [])),
    }))
    .filter((zone) => zone.geometry.coordinates.length > 0);
  const cells = await partition(zones, (one, other) => [...new Set([...one, ...other])].sort((a, b) => a - b));
  return cells
    .map(({ geometry, label }) => ({ geometry, label: verdictsOf(rules.filter((_, index) => label.includes(index))) }))
    .filter(({ label }) => label.some(isRestricted));
}

function zoneRules(verdicts: Verdicts): ZoneRule[] {
  const keys = verdicts.map((verdict) => JSON.stringify(verdict));
  return verdicts.flatMap((verdict, index) => {
    if (keys.indexOf(keys[index] ?? "") < index || !isRestricted(verdict)) return [];
    const types = VEHICLE_TYPES.filter((_, other) => keys[other] === keys[index]);
    return [types.length === VEHICLE_TYPES.length ? verdict : { vehicle_type_ids: types, ...verdict }];
  });
}

function nameOf(rules: ZoneRule[]): string {
  const words = rules.flatMap((rule) => {
    if (!rule.ride_through_allowed) return ["no riding"];
    return [
      !rule.ride_start_allowed && "no trip starts",
      !rule.ride_end_allowed && "no parking",
      rule.maximum_speed_kph !== undefined && `${rule.maximum_speed_kph} km/h`,
    ].filter(Boolean);
  });
  return capitalised([...new Set(words)].join(", "));
}

export interface ZonesInput {
  /** Each policy's rules in force, in their order. */
  policies: Rule[][];
  shapes: Record<string, Shape>;
}

/**
 * GBFS lets the first overlapping zone win, where MDS applies every policy at once. So no two of these zones
 * overlap, and each carries the strictest of what the policies say there.
 */
export async function geofencingZones({ policies, shapes }: ZonesInput): Promise<Zone[]> {
  const regions: Region<Verdicts>[] = [];
  for (const rules of policies) regions.push(...(await regionsOf(rules, shapes)));
  const cells = await partition(regions, (one, other) =>
    one.map((verdict, index) => strictest([verdict, other[index] ?? UNRESTRICTED])),
  );
  return cells.flatMap(({ geometry, label }) => {
    const rules = zoneRules(label);
    const properties = { name: [{ text: nameOf(rules), language: "en" }], rules };
    return polygonsOf(geometry).map(
      ({ coordinates }): Zone => ({
        type: "Feature",
        properties,
        geometry: { type: "MultiPolygon", coordinates: [coordinates] },
      }),
    );
  });
}
