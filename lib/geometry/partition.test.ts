import inPolygon from "@turf/boolean-point-in-polygon";
import fc from "fast-check";
import { expect, test } from "vitest";
import { at, box } from "@/testing/boxes";
import { amendPartition } from "./amend-partition";
import { dissolve, geometryOf } from "./dissolve";
import { withGeos } from "./geos";
import { areaOf } from "./measure";
import { partition } from "./partition";
import { shapeOf } from "./parts";
import { windRings } from "./winding";

const shapes = (geometries) => new Map(Object.entries(geometries).map(([id, geometry]) => [id, shapeOf([geometry])]));
const ring = (...corners) => ({ type: "Polygon", coordinates: [[...corners, corners[0]].map(([x, y]) => at(x, y))] });

/** The ground of each label, which by default is the zones that cover it. */
function areas(cut, labelOf = (ids) => ids.toSorted().join() || undefined) {
  return [...dissolve(cut, cut.faces.map(labelOf))].map(([label, polygons]) => [label, geometryOf(cut, polygons)]);
}

test("dissolved faces are valid polygons that hold the right places, however their zones touch", async () => {
  const corner = fc
    .tuple(fc.integer({ min: 0, max: 6 }), fc.integer({ min: 0, max: 6 }))
    .map(([x, y]) => [x * 100, y * 100]);
  const geometry = fc.oneof(
    fc.tuple(corner, fc.constantFrom(100, 100, 200, 500)).map(([[x, y], size]) => box(x, y, x + size, y + size)),
    fc.tuple(corner, corner, corner).map((corners) => ring(...corners)),
  );
  const cities = fc.array(geometry, { minLength: 4, maxLength: 14 });
  let holes = 0;
  await fc.assert(
    fc.asyncProperty(cities, fc.array(corner, { minLength: 20 }), async (drawn, corners) => {
      // By parity, so that pieces often meet at a single point, like the squares of a chessboard.
      const found = areas(await partition(shapes(drawn)), (ids) => (ids.length > 0 ? ids.length % 2 : undefined));
      for (const [, ground] of found) {
        expect(await withGeos((scope) => scope.isValid(scope.read(ground)))).toBe(true);
        expect(ground.coordinates.map(windRings)).toEqual(ground.coordinates);
        holes += ground.coordinates.filter((rings) => rings.length > 1).length;
      }
      for (const place of corners.map(([x, y]) => at(x + 10 * Math.PI, y + 100 * Math.SQRT1_2))) {
        const count = drawn.filter((zone) => inPolygon(place, zone)).length;
        const labels = found.filter(([, ground]) => inPolygon(place, ground)).map(([label]) => label);
        expect(labels).toEqual(count > 0 ? [count % 2] : []);
      }
    }),
    { seed: 13, numRuns: 150 },
  );
  expect(holes).toBeGreaterThan(10);
});

test("a bow tie is repaired, and points and lines cover nothing", async () => {
  const cut = await partition(
    shapes({
      tie: ring([0, 0], [100, 100], [100, 0], [0, 100]),
      point: { type: "Point", coordinates: at(10, 50) },
      line: { type: "LineString", coordinates: [at(0, 50), at(100, 50)] },
    }),
  );
  expect(areas(cut).map(([label, ground]) => [label, Math.round(areaOf(ground) / 100)])).toEqual([["tie", 50]]);
});

const CITY = {
  city: ring([0, 0], [1000, 0], [1000, 1000]),
  park: box(500, 100, 1200, 400),
  bay: box(600, 200, 606, 203),
};

test.each([
  ["in two zones", box(700, 200, 706, 203)],
  ["beside a long slanting border", box(500, 480, 506, 483)],
  ["outside all others", box(100, 900, 106, 903)],
  ["that is a point", { type: "Point", coordinates: at(300, 100) }],
])("adding and removing a zone %s gives the very result of a new cut", async (_, added) => {
  const before = await partition(shapes(CITY));
  const after = await partition(shapes({ ...CITY, added }));
  expect(areas(await amendPartition(before, [], shapes({ added })))).toEqual(areas(after));
  expect(areas(await amendPartition(after, ["added"], new Map()))).toEqual(areas(before));
});

test.each([
  ["crosses a border", box(498, 200, 504, 203)],
  ["touches another at a corner", box(606, 203, 612, 206)],
  ["has the shape of another", CITY.bay],
  ["surrounds another", box(590, 190, 620, 210)],
])("a zone that %s calls for a new cut", async (_, added) => {
  const before = await partition(shapes(CITY));
  const after = await partition(shapes({ ...CITY, added }));
  expect(await amendPartition(before, [], shapes({ added }))).toBeUndefined();
  expect(await amendPartition(after, ["added"], new Map())).toBeUndefined();
});
