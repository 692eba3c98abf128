import { expect, it } from "vitest";
import { gisFeature } from "@/lib/gis/features";
import { meetsBox, readItemsQuery } from "./ogc-query";

//  4 ┤╲           A triangle with a hole in it, and an island far to its east.
//    │□ ╲
//  0 └───╲    ▪
const ring = (...corners) => [...corners, corners[0]];
const zone = gisFeature(
  "a",
  {
    type: "MultiPolygon",
    coordinates: [
      [ring([0, 0], [4, 0], [0, 4]), ring([0.5, 0.5], [0.5, 1.5], [1.5, 1.5], [1.5, 0.5])],
      [ring([179, 0], [179.5, 0], [179, 1])],
    ],
  },
  {},
);

it.each([
  ["around all of it", "-1,-1,180,90", true],
  ["inside it", "2,0.1,2.5,0.4", true],
  ["across it, holding no corner", "-1,2,5,2.1", true],
  ["that touches its border", "2,2,3,3", true],
  ["that is one point inside it", "0.2,0.2,0.2,0.2", true],
  ["over the antimeridian, on its island", "178,0,-170,1", true],
  ["in its bounds and off its shape", "3,3,4,4", false],
  ["in its hole", "0.8,0.8,1.2,1.2", false],
  ["between its parts", "10,0,20,1", false],
  ["over the antimeridian, beside its island", "179.4,0.9,-170,1", false],
])("a bbox %s (%s) meets a feature: %s", (_, text, meets) => {
  expect(meetsBox(zone, readItemsQuery(new URLSearchParams({ bbox: text })).bbox)).toBe(meets);
});

it("a bbox with a latitude that does not exist is refused by name", () => {
  expect(() => readItemsQuery(new URLSearchParams({ bbox: "38,-122,39,-121" }))).toThrow(/latitudes must be from -90/);
});
