import { expect, test } from "vitest";
import { boundsOfZones, labelSpot, narrowedToCity, placeZones, zonesAt } from "./placement";

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const zone = (id, ...rings) => ({ id, name: id, geometry: { type: "Polygon", coordinates: rings } });

const frame = zone("frame", ring(0, 0, 10, 10), ring(2, 2, 7, 8));
const corner = zone("corner", ring(0, 0, 1, 1));
const rack = { id: "rack", name: "rack", geometry: { type: "Point", coordinates: [20, 5] } };
const blank = { id: "blank", name: "blank", geometry: null };
const placed = placeZones([corner, blank, rack, frame]);
const idsAt = (place, reach) => zonesAt(placed, place, reach).map(({ id }) => id);

test("a click finds the smallest zone first, nothing in a hole, and a point close by", () => {
  expect(idsAt([0.5, 0.5])).toEqual(["corner", "frame"]);
  expect(idsAt([5, 5])).toEqual([]);
  expect(idsAt([20.05, 5], 0.1)).toEqual(["rack"]);
});

test("a label stands inside its zone even when the centre is a hole", () => {
  expect(labelSpot(placed[0])).toMatchObject({ place: [8.5, 5], width: 3 });
});

test("a county's label keeps out of the city at its centre", () => {
  const [county, city] = placeZones([zone("county", ring(0, 0, 10, 10)), zone("city", ring(2, 1, 6, 9))]);
  expect(labelSpot(county, [city])).toMatchObject({ place: [8, 5], width: 4 });
  expect(labelSpot(city, [county, city])).toMatchObject({ place: [4, 5], width: 4 });
});

test("bounds leave out zones with no geometry", () => {
  expect(boundsOfZones([corner, blank, rack])).toEqual([0, 0, 20, 5]);
  expect(boundsOfZones([blank])).toBeNull();
});

test.each([
  ["reach far beyond the city", [-20, -20, 30, 30], [0, 0, 10, 10]],
  ["spill over its border", [-1, -1, 12, 10], [-1, -1, 12, 10]],
  ["lie somewhere else", [50, 0, 90, 10], [50, 0, 90, 10]],
])("where a map opens when its zones %s", (_how, bounds, expected) => {
  expect(narrowedToCity(bounds, frame.geometry)).toEqual(expected);
  expect(narrowedToCity(bounds, null)).toEqual(bounds);
});
