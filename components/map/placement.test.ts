import { expect, test } from "vitest";
import {
  boundsOfDetail,
  boundsOfZones,
  labelSpot,
  liesOnAnother,
  narrowedToCity,
  oneOfEachZone,
  placeZones,
  zonesAt,
} from "./placement";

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

test("a zone and its draft version get one label, which is the selected one's", () => {
  const draft = { ...zone("draft", ring(0, 0, 2, 1)), prevIds: ["corner"] };
  const named = (zones, selected = []) =>
    oneOfEachZone(placeZones(zones), placeZones(selected)).map(({ zone }) => zone.id);
  expect(named([frame, corner, draft])).toEqual(["frame", "corner"]);
  expect(named([corner, draft], [draft])).toEqual(["draft"]);
  expect(named([corner, draft], [corner, draft])).toEqual(["draft"]);
  expect(named([draft])).toEqual(["draft"]);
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

const rowOf = (count) => Array.from({ length: count }, (_, n) => zone(`small ${n}`, ring(n, 0, n + 0.5, 1)));

test("a label keeps out of a smaller zone, however many larger ones are in view", () => {
  const elsewhere = Array.from({ length: 20 }, (_, n) =>
    zone(`far ${n}`, ring(100 * (n + 1), 0, 100 * (n + 1) + 50, 50)),
  );
  const all = placeZones([...elsewhere, zone("county", ring(0, 0, 10, 10)), zone("city", ring(2, 1, 6, 9))]);
  expect(labelSpot(all.at(-2), all).place).toEqual([8, 5]);
});

test.each([
  ["in the open", [30, 30], false],
  ["on the zone around it", [5, 3], false],
  ["on itself", [5, 5], false],
  ["on its neighbour", [7, 5], true],
  ["on a zone inside it", [4.2, 4.2], true],
])("a label %s", (_where, place, expected) => {
  const own = zone("own", ring(4, 4, 6, 6));
  const all = placeZones([
    zone("city", ring(0, 0, 20, 20)),
    zone("next", ring(6, 2, 9, 8)),
    own,
    zone("bay", ring(4, 4, 4.5, 4.5)),
  ]);
  expect(liesOnAnother(all[2], [5, 5], [...place, ...place], all)).toBe(expected);
});

test("with no boundary a map opens on its detail, and not on the ground around that", () => {
  const area = zone("area", ring(-10, -10, 20, 20));
  const surroundings = { ...zone("surroundings", ring(-50, -50, 60, 60)), isAroundOthers: true };
  expect(boundsOfDetail([surroundings, area, ...rowOf(12)])).toEqual([0, 0, 11.5, 1]);
  expect(boundsOfDetail([surroundings, area, ...rowOf(2)])).toEqual([-10, -10, 20, 20]);
  expect(boundsOfDetail([surroundings])).toEqual([-50, -50, 60, 60]);
});
