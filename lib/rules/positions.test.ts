import type { Polygon } from "geojson";
import { expect, test } from "vitest";
import { shapeContains } from "@/lib/geometry/contains";
import { metresBetween } from "@/lib/geometry/measure";
import { partition } from "@/lib/geometry/partition";
import { shapeOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import type { Rule } from "@/lib/mds/policy/schema";
import { checkPositions, type Position } from "./positions";

/** A unit is 0.001 degrees. */
const place = (x: number, y: number): LngLat => [
  Number((10 + x / 1000).toFixed(7)),
  Number((50 + y / 1000).toFixed(7)),
];
const polygon = (...corners: LngLat[]): Polygon => ({
  type: "Polygon",
  coordinates: [[...corners, corners[0] as LngLat].map(([x, y]) => place(x, y))],
});
const square = (x: number, y: number, size: number): Polygon =>
  polygon([x, y], [x + size, y], [x + size, y + size], [x, y + size]);

const shapes = new Map(
  Object.entries({
    town: square(0, 0, 10),
    bay: square(2, 2, 1),
    park: square(6, 0, 4),
    wedge: polygon([5, 5], [7, 9], [3, 9]),
  }).map(([id, geometry]) => [id, shapeOf([geometry])]),
);
const cut = await partition(shapes);

const PARKED = { available: [] };
const policy = (name: string, ...rules: Partial<Rule>[]) => ({
  name,
  period: { start: 0, end: Infinity },
  rules: rules.map((rule) => ({ rule_id: name, name, rule_type: "count", states: {}, ...rule }) as Rule),
});
const policies = [
  policy("Bays", { geographies: ["bay"], states: PARKED }, { geographies: ["town"], states: PARKED, maximum: 0 }),
  policy("Slow", { geographies: ["park"], states: { on_trip: [] }, rule_type: "speed", maximum: 10 }),
  policy("Cap", { geographies: ["town"], maximum: 500 }),
  policy("No scooters", { geographies: ["wedge"], maximum: 0, vehicle_types: ["scooter_standing"] }),
];

function check(position: Omit<Position, "at">, edgeOf?: "parking") {
  const [checked] = checkPositions(cut, policies, "UTC", [{ ...position, at: 1 }], edgeOf);
  if (!checked) throw new Error("No answer");
  const { rules, rulesForSome, ...answer } = checked.verdict;
  const names = (list: typeof rules): string[] => list.map((each) => each.policy.name);
  return { ...answer, by: names(rules), forSome: names(rulesForSome), metres: checked.edge?.metres };
}

test("places in line with vertices, and on borders, lie in the zones that contain them", () => {
  const places = Array.from({ length: 25 * 25 }, (_, step) =>
    place((step % 25) / 2 - 1, Math.floor(step / 25) / 2 - 1),
  );
  const positions = places.map((each) => ({ place: each, at: 1 }));
  const found = checkPositions(cut, policies, "UTC", positions).map(({ zoneIds }) => zoneIds.toSorted());
  // In whole units the wedge's slanting sides are exact, as they are not in degrees.
  const inWedge = (x: number, y: number): boolean => y <= 9 && 2 * Math.abs(x - 5) <= y - 5;
  const expected = places.map((each, step) =>
    [...shapes]
      .filter(([id, shape]) =>
        id === "wedge" ? inWedge((step % 25) / 2 - 1, Math.floor(step / 25) / 2 - 1) : shapeContains(shape, each),
      )
      .map(([id]) => id)
      .sort(),
  );
  expect(found).toEqual(expected);
});

test("the edge is where the answer differs, or only where parking does", () => {
  const from = place(6.5, 2.5);
  expect(check({ place: from })).toMatchObject({ mayPark: false, speedLimit: 10, by: ["Bays", "Slow"] });
  expect(check({ place: from }).metres).toBeCloseTo(metresBetween(from, place(6, 2.5)), 2);
  expect(check({ place: from }, "parking").metres).toBeCloseTo(metresBetween(from, place(3, 2.5)), 1);
  expect(check({ place: place(2, 2.5) })).toMatchObject({ mayPark: true, by: ["Bays"], metres: 0 });
});

test("a vehicle of unknown type is held only to what binds every likely one", () => {
  const inWedge = place(5, 8);
  expect(check({ place: inWedge })).toMatchObject({ mayRide: true, by: ["Bays"], forSome: ["No scooters"] });
  expect(check({ place: inWedge, types: ["bicycle"] })).toMatchObject({ mayRide: true, forSome: [] });
  expect(check({ place: inWedge, types: ["scooter_standing"] })).toMatchObject({
    mayRide: false,
    by: ["No scooters", "Bays"],
    forSome: [],
  });
});

test("with no rule anywhere there is no edge", async () => {
  const [checked] = checkPositions(await partition(new Map()), [], "UTC", [{ place: place(1, 1), at: 1 }]);
  expect(checked).toMatchObject({ verdict: { mayRide: true, mayPark: true }, edge: null });
});
