import inPolygon from "@turf/boolean-point-in-polygon";
import { expect, it } from "vitest";
import { importRules } from "@/lib/imports/rules/import-rules";
import { compareZones } from "@/lib/providers/compare/compare";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsZone, jsonFile, ruleInFile } from "@/testing/gbfs";
import { readFeed } from "@/testing/published-policies";
import { adoptedZones } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";

// The three examples under "Geofencing Rule Precedence" in GBFS 3.
//
//   ┌ A ────┬────┐
//   │   a   │ ab │   b   │   g
//   └───────┴────┴──── B ┘

const PLACES = { a: [-77.038, 38.905], ab: [-77.032, 38.905], b: [-77.027, 38.905], g: [-77.01, 38.905] };
const TYPES = { bike: "bicycle", scooter: "scooter_standing" };
const rule = (ids, ride_through_allowed, maximum_speed_kph = undefined) => ({
  vehicle_type_ids: ids,
  ride_through_allowed,
  maximum_speed_kph,
});
const fileOf = (inA, inB, global) =>
  gbfsFile([gbfsZone(square(-77.04), [inA]), gbfsZone(square(-77.035), [inB])], global);

it.each([
  [
    "the same vehicle types",
    fileOf(rule(["bike"], true), rule(["bike"], false, 20), [rule(["bike"], false, 10)]),
    { bike: { a: [true, 10], ab: [true, 20], b: [false, 20], g: [false, 10] } },
  ],
  [
    "different vehicle types",
    fileOf(rule(["bike"], true), rule(["scooter"], false), [rule(["bike"], false), rule(["scooter"], true)]),
    {
      bike: { a: [true], ab: [true], b: [false], g: [false] },
      scooter: { a: [true], ab: [false], b: [false], g: [true] },
    },
  ],
  [
    "some vehicle types in common",
    fileOf(rule(["bike", "scooter"], true), rule(["scooter"], false), [rule(undefined, false)]),
    {
      bike: { a: [true], ab: [true], b: [false], g: [false] },
      // For a scooter in a, the specification's table has the misprint "fales". Its polygon A allows it.
      scooter: { a: [true], ab: [true], b: [false], g: [false] },
    },
  ],
])("overlapping zones with %s are compared, imported and served as its table says", async (_, file, table) => {
  const app = await testApp();
  await adoptedZones(app, [square(-77.05, 38.89, 0.05).features[0].geometry], { type: "municipal_boundary" });
  const gapsFor = async (id) =>
    (await compareZones(app, admin, { file: jsonFile(file) }, { vehicleTypes: [TYPES[id]] })).gaps;
  const rows = Object.entries(table).map(([id, areas]) => [id, Object.entries(areas)]);

  // While we have no rules, each of their restrictions is a difference.
  for (const [id, areas] of rows) {
    const gaps = await gapsFor(id);
    for (const [area, [through, speed]] of areas) {
      const here = gaps.filter(({ geometry }) => inPolygon(PLACES[area], geometry));
      const restrictions = through ? [speed].filter(Boolean) : ["no-riding"];
      expect(
        here.map((gap) => gap.theirSpeed ?? gap.rule),
        `${id} in ${area}`,
      ).toEqual(restrictions);
    }
  }

  const vehicles = rows.map(([id]) => [id, TYPES[id]]);
  await importRules(app, admin, [jsonFile(file)], { vehicles, overlaps: "first", publish: true });
  app.skip(HOUR);
  const { body: ours } = await readFeed(app, "/gbfs/geofencing_zones.json");
  for (const [id, areas] of rows) {
    expect(await gapsFor(id)).toEqual([]);
    for (const [area, [through, speed = Infinity]] of areas) {
      const expected = { start: true, end: true, through, speed };
      expect(ruleInFile(file, PLACES[area], { id }), "the tests' own reader").toEqual(expected);
      for (const overlaps of ["first", "whole"])
        expect(ruleInFile(ours, PLACES[area], { id: TYPES[id], overlaps }), `${id} in ${area}`).toEqual(expected);
    }
  }
});
