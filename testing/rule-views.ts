import { randomUUID } from "node:crypto";
import inPolygon from "@turf/boolean-point-in-polygon";
import { feature } from "topojson-client";
import { expect } from "vitest";
import { adoptGeographies } from "@/lib/adapters/adopt-zones";
import { importPolicies } from "@/lib/adapters/import-policies";
import { shapeOf } from "@/lib/geometry/parts";
import { storeShape } from "@/lib/geometry/stored-shape";
import { testApp } from "./app";
import { box } from "./boxes";
import { readFeed } from "./published-policies";
import { admin } from "./zones";

const LONG_AGO = Date.UTC(2020, 0, 1);

export const FREE = { ride_start_allowed: true, ride_end_allowed: true, ride_through_allowed: true };

/** Publishes geometries as zones that have long been in force, and gives their ids. */
export async function adoptedZones(app, geometries, fields = {}) {
  const adoptees = [];
  for (const [index, geometry] of geometries.entries()) {
    const stored = await storeShape(shapeOf([geometry]));
    const zone = { id: randomUUID(), name: `Zone ${index + 1}`, publishedDate: LONG_AGO, prevIds: [], findings: [] };
    adoptees.push({ ...zone, stored, ...fields });
  }
  return (await adoptGeographies(app, admin, adoptees)).map(({ id }) => id);
}

/** Gives an app, the id of its boundary of 1 km square, and the ids of these zones. */
export async function cityWith(...geometries) {
  const app = await testApp();
  const [city] = await adoptedZones(app, [box(0, 0, 1000, 1000)], { type: "municipal_boundary" });
  return [app, city, ...(await adoptedZones(app, geometries))];
}

/** Publishes policies that have long been in force, unless they have dates of their own. */
export async function adoptedPolicies(app, given) {
  const policies = given.map((policy, index) => ({
    policy_id: randomUUID(),
    name: `Policy ${index + 1}`,
    description: "A test",
    published_date: LONG_AGO,
    start_date: LONG_AGO + 3_600_000,
    ...policy,
  }));
  const report = await importPolicies(app, admin, { document: { policies }, adopt: true });
  expect(report.filter(({ outcome }) => outcome !== "adopted")).toEqual([]);
  return policies;
}

/** GBFS zones as a consumer reads them: the first zone with a rule for the vehicle wins. */
export function gbfsRuleAt(zones, place, type) {
  const rules = zones.filter((zone) => inPolygon(place, zone)).flatMap((zone) => zone.properties.rules);
  const { vehicle_type_ids, ...rule } = rules.find((each) => each.vehicle_type_ids?.includes(type) ?? true) ?? FREE;
  return rule;
}

export async function readGbfs(app, query = "") {
  const { status, body } = await readFeed(app, `/gbfs/geofencing_zones.json${query}`);
  expect(status, JSON.stringify(body.error_details)).toBe(200);
  return body.data.geofencing_zones.features;
}

/** The public map's areas, as a function from a place to the outcomes drawn there. */
export async function readRuleMap(app, query = "") {
  const { map } = (await readFeed(app, `/map/rules.json${query}`)).body;
  const areas = map ? feature(map.topology, map.topology.objects.areas).features : [];
  return (place) => {
    const found = areas.filter((area) => inPolygon(place, area));
    expect(found.length, "areas at one place").toBeLessThan(2);
    return found[0]?.properties.outcomes ?? [];
  };
}
