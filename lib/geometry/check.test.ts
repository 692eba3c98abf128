import { describe, expect, it } from "vitest";
import { box } from "@/testing/boxes";
import { checkShape } from "./check";
import { circleAround } from "./circle";
import { shapeOf } from "./parts";

const boundary = shapeOf([box(0, 0, 1000, 1000)]);
const check = (geometries, context = {}) => checkShape(shapeOf(geometries), { boundary, ...context });

describe("checking a shape", () => {
  it("passes a parking corral, and a zone that overshoots the boundary by centimetres", async () => {
    expect(await check([box(10, 10, 12, 15), box(500, 500, 1000.05, 900)])).toEqual([]);
  });

  it("blocks an empty shape, and a crossing border at the place where it crosses", async () => {
    expect(await check([null])).toMatchObject([{ code: "empty", severity: "error" }]);
    const bowTie = { type: "Polygon", coordinates: JSON.parse("[[[0,0],[2,2],[2,0],[0,2],[0,0]]]") };
    expect(await check([box(0, 0, 9, 9), bowTie], { boundary: undefined })).toMatchObject([
      { code: "invalid", severity: "error", feature: 1, place: [1, 1], fixes: ["repair"] },
    ]);
  });

  it("says how much lies outside the boundary, and follows a change of boundary", async () => {
    const zone = [box(900, 0, 1300, 100)];
    expect(await check(zone)).toMatchObject([{ message: expect.stringMatching(/^75% /), fixes: ["clip"] }]);
    expect(await check(zone, { boundary: shapeOf([box(0, 0, 2000, 2000)]) })).toEqual([]);
    expect(await check([box(2000, 0, 2100, 100)])).toMatchObject([{ code: "outside-boundary", fixes: [] }]);
  });

  it("warns of points, slivers, twins and very many vertices", async () => {
    const point = { type: "Point", coordinates: box(5, 5, 6, 6).coordinates[0][0] };
    expect(await check([point])).toMatchObject([{ code: "no-area", severity: "warning", place: point.coordinates }]);
    expect(await check([box(0, 0, 500, 0.1)])).toMatchObject([{ code: "slivers" }]);
    const liveZones = [{ id: "a", name: "Market", shape: shapeOf([box(0, 0, 100, 100)]) }];
    expect(await check([box(0, 0, 50, 100), box(50, 0, 100, 100)], { liveZones })).toMatchObject([
      { code: "twin", message: expect.stringContaining("Market") },
    ]);
    expect(await check([box(0, 0, 100, 99.5)], { liveZones })).toEqual([]);
    const circles = Array.from({ length: 160 }, (_, index) => circleAround([index / 100, 0], 100));
    expect(await check(circles, { boundary: undefined })).toMatchObject([{ code: "many-vertices" }]);
  });
});
