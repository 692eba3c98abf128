import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import { importRules } from "@/lib/imports/rules/import-rules";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsRule, gbfsZone } from "@/testing/gbfs";
import { presetRules } from "@/testing/policies";
import { readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { hasShared, sharedPath } from "@/testing/shared";
import { HOUR } from "@/testing/time";
import { admin, person } from "@/testing/zones";
import { compareZones } from "./compare";

/** Degrees of longitude to a metre in Washington, where a side of 0.01° is 1,110 m from south to north. */
const METRE = 1 / 86_740;
const BAN = gbfsRule(false, false, false);
const geometryOf = (...place) => square(...place).features[0].geometry;
const served = async (app) => (await readFeed(app, "/gbfs/geofencing_zones.json")).body;

async function differences(app, content, choices = {}) {
  const file = { name: "zones.json", bytes: Buffer.from(JSON.stringify(content)) };
  return gapFeatures((await compareZones(app, admin, { file }, choices)).gaps).features.map(
    ({ properties }) => properties,
  );
}

/** A boundary, a park, a slow street, a centre with one bay of 3 by 4 m, and a plaza that is closed to scooters. */
async function city() {
  const app = await testApp();
  await adoptedZones(app, [geometryOf(-77.1, 38.85, 0.15)], { type: "municipal_boundary" });
  const places = [[-77.08], [-77.06], [-77.04], [-77.035, 38.905, 0.000036], [-77.02]];
  const [park, street, centre, bay, plaza] = await adoptedZones(
    app,
    places.map((place) => geometryOf(...place)),
  );
  await adoptedPolicies(app, [
    { name: "Park", rules: presetRules("no-riding", { zones: [park] }) },
    { name: "Street", rules: presetRules("slow-zone", { zones: [street], limit: 8, unit: "mph" }) },
    { name: "Bays", rules: presetRules("park-only-here", { zones: [bay], around: [centre] }) },
    { name: "Plaza", rules: presetRules("no-riding", { zones: [plaza], vehicleTypes: ["scooter_standing"] }) },
  ]);
  /** Our own feed, with a change to the zone at some longitude. */
  const changed = async (west, change) => {
    const feed = await served(app);
    const { features } = feed.data.geofencing_zones;
    const zone = features.find(({ geometry }) => geometry.coordinates[0][0].some(([x]) => x === west));
    features.splice(features.indexOf(zone), 1, ...change(zone));
    return feed;
  };
  return { app, changed, park };
}

const shifted = (metres) => (zone) => {
  const rings = zone.geometry.coordinates[0].map((ring) => ring.map(([x, y]) => [x + metres * METRE, y]));
  return [{ ...zone, geometry: { type: "Polygon", coordinates: rings } }];
};

it("finds nothing in our own feed, and finds a shifted zone, a missing one and a wrong speed", async () => {
  const { app, changed } = await city();
  expect(await differences(app, await served(app), { toleranceMetres: 0 })).toEqual([]);

  const strip = expect.closeTo(30 * 1110, -3);
  expect(await differences(app, await changed(-77.08, shifted(30)))).toMatchObject([
    { difference: "laxer", rule: "no-riding", area_m2: strip, policy_names: ["Park"], only_from_order: false },
    { difference: "stricter", rule: "no-riding", area_m2: strip, policy_names: [] },
  ]);
  expect(await differences(app, await changed(-77.02, () => []))).toMatchObject([
    {
      difference: "laxer",
      rule: "no-riding",
      area_m2: expect.closeTo(962_900, -4),
      vehicle_types: ["scooter_standing"],
    },
  ]);
  const atSpeed = (speed) => () => [gbfsZone(square(-77.06), [gbfsRule(true, true, true, speed)])];
  expect(await differences(app, await changed(-77.06, atSpeed(20)))).toMatchObject([
    { difference: "laxer", rule: "speed", our_speed_kph: 12, their_speed_kph: 20, policy_names: ["Street"] },
  ]);
  expect(await differences(app, await changed(-77.06, atSpeed(6)))).toMatchObject([{ difference: "stricter" }]);
});

it("tolerates a border that is a little off, but not a missing bay that is smaller than the tolerance", async () => {
  const { app, changed } = await city();
  expect(await differences(app, await changed(-77.04, shifted(8)))).toEqual([]);
  expect(await differences(app, await changed(-77.08, shifted(12)))).toHaveLength(2);
  expect(await differences(app, await changed(-77.08, shifted(30)), { toleranceMetres: 35 })).toEqual([]);
  const withoutBay = (zone) => [gbfsZone(square(-77.04), zone.properties.rules)];
  expect(await differences(app, await changed(-77.04, withoutBay))).toMatchObject([
    { difference: "stricter", rule: "no-parking", area_m2: expect.closeTo(12.5, 0), policy_names: ["Bays"] },
  ]);
});

it("compares rules and not polygons, within the boundary, and says when only the order is at fault", async () => {
  const { app, changed } = await city();
  const quarters = [-77.08, -77.075].flatMap((x) => [38.9, 38.905].map((y) => gbfsZone(square(x, y, 0.005), [BAN])));
  const beyond = gbfsZone(square(-77.3), [BAN]);
  const over = gbfsZone(square(-77), [BAN], { end: "2020-01-01T00:00:00Z" });
  const nowhere = { ...beyond, geometry: null };
  expect(await differences(app, await changed(-77.08, () => [...quarters, beyond, over, nowhere]))).toEqual([]);

  const area = gbfsZone(square(-77.085, 38.895, 0.02), [gbfsRule(true, true, true)]);
  expect(await differences(app, await changed(-77.08, (park) => [area, park]))).toMatchObject([
    { difference: "laxer", rule: "no-riding", only_from_order: true },
  ]);
});

it("finds a zone of theirs that stands alone, however small, where there is no boundary", async () => {
  const found = await differences(await testApp(), gbfsFile([gbfsZone(square(-77, 38.9, 0.0001), [BAN])]));
  expect(found).toMatchObject([{ difference: "stricter", rule: "no-riding" }]);
});

it("reads GBFS 2.3, where a ban on parking bans starts too, for the vehicles that it names", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [geometryOf()]);
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones }) }]);
  const rules = [{ vehicle_type_id: ["e-scooter"], ride_allowed: false, ride_through_allowed: true }];
  const file = { version: "2.3", data: { geofencing_zones: { features: [gbfsZone(square(), rules)] } } };
  expect(await differences(app, file)).toEqual([]);
  expect(await differences(app, file, { vehicleTypes: ["scooter_standing", "bicycle"] })).toMatchObject([
    { difference: "laxer", rule: "no-parking", vehicle_types: ["bicycle"] },
  ]);
});

it("counts a provider's own policies for that provider only, and refuses what is not its to do", async () => {
  const { app } = await city();
  const providerId = randomUUID();
  const zones = await adoptedZones(app, [geometryOf(-77)]);
  await adoptedPolicies(app, [
    { name: "Theirs", provider_ids: [providerId], rules: presetRules("no-parking", { zones }) },
  ]);
  const feed = await served(app);
  expect(await differences(app, feed, { providerId: randomUUID() })).toEqual([]);
  expect(await differences(app, feed, { providerId })).toMatchObject([{ policy_names: ["Theirs"] }]);
  expect(await differences(app, gbfsFile([]))).toHaveLength(4);
  await expect(differences(app, square())).rejects.toThrow("is not a GBFS geofencing_zones.json");
  await expect(compareZones(app, person("admin", "A", ["north"]), {}, {})).rejects.toMatchObject({ code: "forbidden" });
});

it.skipIf(!hasShared)("finds nothing in the real 2.3 file of Nes once it is imported, and its ban before", async () => {
  const app = await testApp();
  const bytes = readFileSync(sharedPath("corpus/gbfs/nes-geofencing-zones-2.3.json"));
  expect(await differences(app, JSON.parse(bytes))).toMatchObject([{ difference: "stricter", rule: "no-riding" }]);
  await importRules(app, admin, [{ name: "nes.json", bytes }], { allVehicles: true, publish: true });
  app.skip(HOUR);
  expect(await differences(app, JSON.parse(bytes))).toEqual([]);
});

describe.skipIf(!hasShared)("the Paris file, once its strictest rules are ours", () => {
  it("is laxer only from the order of its zones, while our own feed is equal, even a few metres off", async () => {
    const app = await testApp();
    const bytes = readFileSync(sharedPath("corpus/gbfs/paris-geofencing-zones-3.0.json"));
    const vehicles = [
      ["ebicycle_paris", "bicycle"],
      ["escooter_paris", "scooter_standing"],
    ];
    await importRules(app, admin, [{ name: "paris.json", bytes }], { vehicles, overlaps: "strictest", publish: true });
    app.skip(HOUR);
    expect(await differences(app, await served(app))).toEqual([]);
    const nudged = await served(app);
    for (const { geometry } of nudged.data.geofencing_zones.features)
      for (const place of geometry.coordinates.flat(2)) place[0] += 5 * METRE;
    expect(await differences(app, nudged)).toEqual([]);
    const found = await differences(app, JSON.parse(bytes));
    expect(found.filter(({ rule }) => rule === "no-riding").length).toBeGreaterThan(30);
    // Their operating area comes first and gives no speed, which lifts no slow zone.
    expect(found.filter(({ rule, their_speed_kph }) => rule === "speed" && their_speed_kph === null)).toEqual([]);
    expect(found.filter(({ difference, only_from_order }) => difference !== "laxer" || !only_from_order)).toEqual([]);
  });
});
