import { readFileSync } from "node:fs";
import inPolygon from "@turf/boolean-point-in-polygon";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { partition } from "@/lib/geometry/partition";
import { gbfsFile, ruleInFile } from "@/testing/gbfs";
import { presetRules } from "@/testing/policies";
import { FREE, gbfsRuleAt } from "@/testing/rule-views";
import { polygon } from "@/testing/shapes";
import { hasShared, sharedPath } from "@/testing/shared";
import { geofencingPieces } from "./envelope";
import { geofencingZones } from "./zones";

const at = (x, y) => [-85.8 + x / 1000, 38.2 + y / 1000];
const shapeOf = (...corners) => polygon(corners.map(([x, y]) => at(x, y)));
const box = (x, y, size) => shapeOf([x, y], [x + size, y], [x + size, y + size], [x, y + size]);

async function zonesOf({ shapes, policies }) {
  const cut = await partition(new Map(Object.entries(shapes)));
  return geofencingZones(
    cut,
    policies.map((rules) => ({ rules })),
  );
}

test("a slow zone does not cancel the parking ban beneath it, and speeds round down", async () => {
  const zones = await zonesOf({
    shapes: { slow: box(0, 0, 10), ban: box(5, 5, 10) },
    policies: [
      presetRules("slow-zone", { zones: ["slow"], limit: 8, unit: "mph" }),
      presetRules("no-parking", { zones: ["ban"] }),
    ],
  });
  expect(gbfsRuleAt(zones, at(7, 7), "bicycle")).toEqual({ ...FREE, ride_end_allowed: false, maximum_speed_kph: 12 });
  expect(gbfsRuleAt(zones, at(2, 2), "bicycle")).toEqual({ ...FREE, maximum_speed_kph: 12 });
  expect(zones.map((zone) => zone.properties.name[0].text).sort()).toEqual([
    "12 km/h",
    "No parking",
    "No parking, 12 km/h",
  ]);
});

test("at random points the feed says what the planners' forms meant, under both readings of GBFS", async () => {
  const ids = ["a", "b", "c", "d", "e"];
  const types = ["bicycle", "scooter_standing", "moped"];
  const corner = fc.tuple(fc.integer({ min: 0, max: 20 }), fc.integer({ min: 0, max: 20 }));
  const shape = fc.oneof(
    fc.tuple(corner, fc.integer({ min: 4, max: 15 })).map(([[x, y], size]) => box(x - 4, y - 4, size)),
    fc.tuple(corner, corner, corner).map((corners) => shapeOf(...corners)),
  );
  const form = fc.record({
    preset: fc.constantFrom("no-riding", "no-parking", "slow-zone", "operating-area", "park-only-here", "fleet-cap"),
    zones: fc.subarray(ids, { minLength: 1, maxLength: 2 }),
    around: fc.subarray(ids, { minLength: 1, maxLength: 3 }),
    vehicleTypes: fc.subarray(types),
    limit: fc.integer({ min: 1, max: 25 }),
    unit: fc.constantFrom("mph", "kph"),
  });
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.array(shape, { minLength: 5, maxLength: 5 }),
      fc.array(form, { minLength: 2, maxLength: 6 }),
      fc.array(corner, { minLength: 30, maxLength: 30 }),
      async (drawn, forms, spots) => {
        const shapes = Object.fromEntries(ids.map((id, index) => [id, drawn[index]]));
        const zones = await zonesOf({ shapes, policies: forms.map((each) => presetRules(each.preset, each)) });
        // Off the grid by an irrational step, so that no point lies on an edge.
        for (const place of spots.map(([x, y]) => at(x + Math.PI / 10, y + Math.SQRT1_2))) {
          const inside = (list) => list.some((id) => inPolygon(place, shapes[id].features[0]));
          expect(zones.filter((zone) => inPolygon(place, zone)).length).toBeLessThan(2);
          for (const type of types) {
            const binding = forms.filter((each) => each.vehicleTypes.length === 0 || each.vehicleTypes.includes(type));
            const within = (preset) => binding.filter((each) => each.preset === preset && inside(each.zones));
            const outside = (preset) =>
              binding.some((each) => each.preset === preset && inside(each.around) && !inside(each.zones));
            const rides = within("no-riding").length === 0 && !outside("operating-area");
            const speeds = within("slow-zone").map((each) =>
              Math.floor(each.limit * (each.unit === "mph" ? 1.609344 : 1)),
            );
            const meant = {
              ride_start_allowed: rides,
              ride_through_allowed: rides,
              ride_end_allowed: rides && within("no-parking").length === 0 && !outside("park-only-here"),
              maximum_speed_kph: speeds.length ? Math.min(...speeds) : undefined,
            };
            expect(gbfsRuleAt(zones, place, type)).toEqual(meant);
            const read = (overlaps) => ruleInFile(gbfsFile(zones), place, { id: type, overlaps });
            const same = { start: rides, through: rides, end: meant.ride_end_allowed, speed: Math.min(...speeds) };
            expect([read("whole"), read("first")]).toEqual([same, same]);
            outcomes.add([rides, meant.ride_end_allowed, speeds.length > 0].join());
          }
        }
      },
    ),
    { seed: 6, numRuns: 60 },
  );
  expect(outcomes.size).toBe(6);
});

describe.skipIf(!hasShared)("the official schema", () => {
  test("accepts a feed with holes and rules by vehicle type", async () => {
    const zones = await zonesOf({
      shapes: { city: box(0, 0, 20), core: box(5, 5, 5) },
      policies: [
        presetRules("operating-area", { zones: ["core"], around: ["city"], vehicleTypes: ["moped"] }),
        presetRules("slow-zone", { zones: ["city"], limit: 15 }),
      ],
    });
    const schema = JSON.parse(readFileSync(sharedPath("gbfs/geofencing_zones.schema.json"), "utf8"));
    const validate = addFormats(new Ajv({ strict: false })).compile(schema);
    validate(JSON.parse(geofencingPieces(JSON.stringify(zones), Date.UTC(2026, 0, 1), 60).join("")));
    expect(validate.errors).toBeNull();
    expect(zones.map((zone) => zone.geometry.coordinates[0].length).sort()).toEqual([1, 2]);
  });
});
