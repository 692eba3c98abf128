import { expect, it } from "vitest";
import { readFiles } from "@/lib/formats/read";
import { compareZones } from "@/lib/providers/compare/compare";
import { testApp } from "@/testing/app";
import {
  gbfsFile,
  gbfsRule,
  gbfsStation,
  gbfsStations,
  gbfsZone,
  jsonFile,
  randomNumbers,
  ruleInFile,
} from "@/testing/gbfs";
import { readFeed } from "@/testing/published-policies";
import { adoptedZones } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";
import { importRules } from "./import-rules";

const VEHICLES = { a: "bicycle", b: "moped" };
const vehicle_types = Object.entries(VEHICLES).map(([id, type]) => ({ vehicle_type_id: id, form_factor: type }));
const TYPES_FILE = jsonFile({ data: { vehicle_types } }, "vehicle_types.json");
const served = async (app) => (await readFeed(app, "/gbfs/geofencing_zones.json")).body;

it.each([
  ["first", 11],
  ["first", 12],
  ["strictest", 13],
])(
  "keeps the effect of random stations and rules with fields left out, when the %s wins (%i)",
  async (overlaps, seed) => {
    const app = await testApp();
    const random = randomNumbers(seed * 7919);
    await adoptedZones(app, [square(-77.1, 38.8, 0.3).features[0].geometry], { type: "municipal_boundary" });
    const pick = (...values) => values[Math.floor(random() * values.length)];
    // With an even seed the three flags are always given, as in a valid file.
    const flag = () => pick(true, true, false, seed % 2 === 0 ? false : undefined);
    const rule = (ids) => ({
      ...gbfsRule(flag(), flag(), flag(), pick(undefined, undefined, 10, 15)),
      vehicle_type_ids: ids,
    });
    const stationRule = (ids) => ({
      ...rule(ids),
      ...gbfsRule(true, true, flag()),
      station_parking: pick(true, true, false),
    });
    const shape = (side) => square(-77.04 + random() * 0.02, 38.9 + random() * 0.02, side + random() * side);
    const zones = Array.from({ length: 16 }, () =>
      gbfsZone(
        shape(0.005),
        pick([rule()], [rule(["a"])], [rule(["b"]), rule()], [stationRule()], [stationRule(["b"])]),
      ),
    );
    const stations = Array.from({ length: 16 }, (_, number) =>
      gbfsStation(`s${number}`, shape(0.002), {
        vehicle_types_capacity: pick(undefined, [{ vehicle_type_ids: ["a"], count: 3 }]),
      }),
    );
    const source = gbfsFile(zones, [
      { ...gbfsRule(true, true, true, 20), vehicle_type_ids: ["a"], station_parking: true },
    ]);
    const file = jsonFile(source);
    const others = [jsonFile(gbfsStations(stations), "bays.json"), TYPES_FILE];
    await importRules(app, admin, [file, ...others], { overlaps, publish: true });
    app.skip(HOUR);
    const ours = await served(app);
    const seen = new Set();
    for (let count = 0; count < 600; count++) {
      const place = [-77.042 + random() * 0.034, 38.898 + random() * 0.034];
      for (const [id, type] of Object.entries(VEHICLES)) {
        const expected = ruleInFile(source, place, { id, overlaps, stations });
        seen.add(JSON.stringify(expected));
        for (const reading of ["first", "whole"])
          expect(ruleInFile(ours, place, { id: type, overlaps: reading }), `${id} at ${place}`).toEqual(expected);
      }
    }
    expect(seen.size).toBeGreaterThan(8);
    const { gaps } = await compareZones(app, admin, { file, others }, { toleranceMetres: 0 });
    expect(gaps.filter(({ difference }) => overlaps === "first" || difference === "stricter")).toEqual([]);
  },
);

const CENTRE = { ride_allowed: false, ride_through_allowed: true, station_parking: true };
const ZONES_FILE = jsonFile({
  version: "2.3",
  data: { geofencing_zones: { features: [gbfsZone(square(), [CENTRE], { name: "Centre" })] } },
});
const STATIONS_FILE = jsonFile(
  gbfsStations([
    gbfsStation("area", square(-77.038, 38.902, 0.0001), { name: [{ text: "Quay", language: "en" }], capacity: 8 }),
    { station_id: "point", name: "Market", lon: -77.035, lat: 38.905, station_area: null },
    { station_id: "rack", name: "Rack", lon: "-77.033", lat: "38.905", vehicle_capacity: { a: 4, b: 2 } },
    { station_id: "lost", name: "Lost" },
  ]),
  "station_information.json",
);

it("makes bays of stations, with their capacities, and gives a point some ground", async () => {
  const app = await testApp();
  const system = jsonFile({ ttl: 0, data: { system_id: "swift" } }, "system_information.json");
  const files = [STATIONS_FILE, system, ZONES_FILE, TYPES_FILE];
  const { questions, notes, policies, sets } = await importRules(app, admin, files, { publish: true });
  expect(questions).toEqual([]);
  expect(notes.map(({ message }) => message).join()).toMatch(/no geometry.*reaches 5 m/);
  expect(policies.map(({ name }) => name)).toContain("Parking at stations only for bicycles and mopeds in Centre");
  expect(sets).toEqual([{ name: "Parking bays", count: 2 }]);
  const zones = await app.db.read.geography.findMany({ select: { name: true, shape: true }, orderBy: { name: "asc" } });
  expect(zones.map(({ name, shape }) => [name, JSON.parse(shape).features[0].properties.capacity])).toEqual([
    ["Centre", undefined],
    ["Market", undefined],
    ["Quay", 8],
    ["Rack", 6],
  ]);

  app.skip(HOUR);
  const ours = await served(app);
  const at = (x) => ruleInFile(ours, [x, 38.905], { id: "bicycle" });
  expect([at(-77.03504), at(-77.0351)]).toMatchObject([
    { start: true, end: true },
    { start: false, end: false },
  ]);
  expect((await compareZones(app, admin, { file: ZONES_FILE, others: [STATIONS_FILE, TYPES_FILE] }, {})).gaps).toEqual(
    [],
  );
});

it("reads stations as zones alone too, and refuses a second file of a kind or a damaged one", async () => {
  const { layers, notes } = await readFiles([STATIONS_FILE, TYPES_FILE]);
  expect(layers[0].features.map(({ geometry }) => geometry.type).slice(1)).toEqual(["Point", "Point"]);
  expect([layers.length, notes.length]).toEqual([1, 1]);
  const app = await testApp();
  const run = (...files) => importRules(app, admin, [ZONES_FILE, ...files], {});
  await expect(run(STATIONS_FILE, STATIONS_FILE)).rejects.toThrow("is a second");
  await expect(run({ ...STATIONS_FILE, bytes: STATIONS_FILE.bytes.subarray(0, 200) })).rejects.toThrow("cut short");
  await expect(run(jsonFile(square()))).rejects.toThrow("by themselves");
});
