import { randomUUID } from "node:crypto";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsRule, gbfsStation, gbfsStations, gbfsZone, jsonFile } from "@/testing/gbfs";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { testReceiver } from "@/testing/temporary";
import { admin } from "@/testing/zones";
import { addProvider } from "../save";
import { checkProvider, checkProviderFile } from "./check";
import { compareZones } from "./compare";
import { readProviderFeed, saveProviderFeed } from "./feed";
import { verdictOn } from "./verdict";

/** About 5 by 7 m. */
const BAY = 0.00006;
const CENTRE = square(-77.05, 38.89, 0.04);
const STATIONS_ONLY = gbfsFile([gbfsZone(CENTRE, [{ ...gbfsRule(true, true, true), station_parking: true }])]);
const bayAt = (number, east = 0) =>
  square(-77.049 + (number % 60) * 0.0006 + east, 38.891 + Math.floor(number / 60) * 0.0006, BAY);
const asPoint = ({ station_area: _area, ...station }) => station;

/** A centre in which one may park only in bays, and an operator's stations for them. */
async function city(count, app = undefined) {
  const made = app ?? (await testApp());
  const shapes = Array.from({ length: count }, (_, number) => bayAt(number));
  const geometryOf = (shape) => shape.features[0].geometry;
  const coordinates = shapes.map((shape) => geometryOf(shape).coordinates);
  const [centre, bays] = await adoptedZones(made, [geometryOf(CENTRE), { type: "MultiPolygon", coordinates }]);
  await adoptedPolicies(made, [
    { name: "Bays", rules: presetRules("park-only-here", { zones: [bays], around: [centre] }) },
  ]);
  const differences = async (stations, zones = STATIONS_ONLY, ...more) => {
    const others = [gbfsStations(stations), ...more].map((content) => jsonFile(content));
    const { gaps } = await compareZones(made, admin, { file: jsonFile(zones), others }, {});
    return gapFeatures(gaps).features.map(({ properties }) => properties);
  };
  return { app: made, differences, stations: shapes.map((shape, number) => gbfsStation(`s${number}`, shape)) };
}

it("finds only the real differences among 3,000 bays that are published as areas and as points", async () => {
  const { differences, stations } = await city(3000);
  // Every third is drawn 3 m off, and every third is only a point.
  const theirs = stations.map(
    (station, number) =>
      [station, gbfsStation(station.station_id, bayAt(number, 0.000035)), asPoint(station)][number % 3],
  );
  const strangers = [gbfsStation("area", bayAt(7, 0.0003)), asPoint(gbfsStation("point", bayAt(70, 0.0003)))];
  const found = await differences([...theirs.slice(3), ...strangers]);
  expect(found.map(({ difference, rule, area_m2 }) => [difference, rule, Math.round(area_m2)])).toEqual([
    ["laxer", "no-parking", 35],
    ["laxer", "no-parking", 12],
    ...Array(3).fill(["stricter", "no-parking", 35]),
  ]);
  expect(found[0].policy_names).toEqual(["Bays"]);
});

it("lets a station's area lift a ban on parking, and its point only station_parking", async () => {
  const { differences, stations } = await city(2);
  const inCentre = (rule) => gbfsFile([gbfsZone(CENTRE, [{ ride_through_allowed: true, ...rule }])]);
  const banned = inCentre({ ride_allowed: false });
  expect(await differences(stations, banned)).toEqual([]);
  expect(await differences(stations.map(asPoint), banned)).toHaveLength(2);
  expect(await differences(stations.map(asPoint), inCentre({ ride_allowed: false, station_parking: true }))).toEqual(
    [],
  );
  const beside = stations.map((_, number) => asPoint(gbfsStation(`s${number}`, bayAt(number, 0.0001))));
  expect(await differences(beside)).toEqual([]);
});

it("does not take a point for all the open ground that it stands in", async () => {
  const { differences, stations } = await city(1);
  const rules = STATIONS_ONLY.data.geofencing_zones.features[0].properties.rules;
  const wider = gbfsFile([gbfsZone(CENTRE, rules), gbfsZone(square(-77.2), rules)]);
  const inTheOpen = asPoint(gbfsStation("open", square(-77.2)));
  expect(await differences([...stations, inTheOpen], wider)).toMatchObject([
    { difference: "stricter", area_m2: expect.closeTo(962_900, -4) },
  ]);
});

it.each([
  ["3.0", { vehicle_types_capacity: [{ vehicle_type_ids: ["7"], count: 4 }] }],
  ["2.3", { vehicle_capacity: { 7: 4, 8: 0 } }],
])("keeps a station for the types that it has room for, in GBFS %s", async (_, room) => {
  const { differences, stations } = await city(2);
  const vehicle_types = [
    { vehicle_type_id: "7", form_factor: "scooter" },
    { vehicle_type_id: "8", form_factor: "bicycle" },
  ];
  expect(
    await differences([{ ...stations[0], ...room }, stations[1]], STATIONS_ONLY, { data: { vehicle_types } }),
  ).toMatchObject([{ difference: "stricter", rule: "no-parking", vehicle_types: ["bicycle"] }]);
});

it("reads stations from a gbfs.json or an upload, and never calls it a match without them", async () => {
  const { app, stations } = await city(2, (await mailingApp()).app);
  const { id } = await addProvider(app, admin, { id: randomUUID(), name: "Swift" });
  const answers = { "/zones": STATIONS_ONLY, "/stations": gbfsStations(stations) };
  const feeds = [
    { name: "geofencing_zones", url: "/zones" },
    { name: "station_information", url: "/stations" },
  ];
  const server = await testReceiver((response, { url }) =>
    response.end(JSON.stringify(answers[url] ?? { data: { feeds } })),
  );
  const verdict = async () => {
    const { status } = await readProviderFeed(app, admin, id);
    return verdictOn(status, { units: "metric", timeZone: "UTC" })
      .slice(0, -1)
      .map(({ text }) => text);
  };

  await checkProviderFile(app, admin, id, jsonFile(STATIONS_ONLY));
  expect(await verdict()).toEqual(["No differences found", "Parking at stations not compared"]);
  const both = { "a.json": jsonFile(gbfsStations(stations)).bytes, "b.json": jsonFile(STATIONS_ONLY).bytes };
  await checkProviderFile(app, admin, id, { name: "both.zip", bytes: zipSync(both) });
  expect(await verdict()).toEqual(["Match our rules"]);
  await expect(checkProviderFile(app, admin, id, jsonFile(gbfsStations(stations)))).rejects.toThrow("together");

  await saveProviderFeed(app, admin, id, { url: `${server.url}/gbfs.json` });
  await checkProvider(app, admin, id);
  expect((await readProviderFeed(app, admin, id)).comparison).toMatchObject({
    gaps: [],
    coverage: { stationCount: 2 },
  });
  answers["/stations"] = { error: "Down for the night" };
  await checkProvider(app, admin, id);
  expect((await readProviderFeed(app, admin, id)).problem).toContain("not a GBFS station_information.json");
  expect(await verdict()).toEqual(["Could not be fetched", "No differences found"]);
});
