import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { makeAreas } from "@/lib/imports/make-areas";
import { box } from "@/testing/boxes";
import { areaOf } from "./measure";
import { subtract, unite } from "./overlay";
import { polygonsOf } from "./parts";
import { areaCovered, repairGeometry } from "./repair";
import { findInvalidity } from "./validity";

const ring = (...sides) => box(...sides).coordinates[0];
const parts = (...coordinates) => ({ type: "MultiPolygon", coordinates });
const hectares = (squareMetres) => Number((squareMetres / 10_000).toFixed(2));

describe("repair", () => {
  it.each([
    ["a hole written as a part", parts([ring(0, 0, 300, 300)], [ring(100, 100, 200, 200)]), 9, 8],
    ["a hole written first", parts([ring(100, 100, 200, 200), ring(0, 0, 300, 300)]), 0, 8],
    ["a second shell written as a hole", parts([ring(0, 0, 100, 100), ring(200, 0, 300, 100)]), 1, 2],
    ["parts that overlap", parts([ring(0, 0, 200, 100)], [ring(100, 0, 300, 100)]), 3, 3],
    ["a part written twice", parts([ring(0, 0, 100, 100)], [ring(0, 0, 100, 100)]), 1, 1],
    ["a hole that crosses its shell", parts([ring(0, 0, 300, 300), ring(200, 100, 400, 200)]), 8, 8],
    [
      "a hole written as a part, beside parts that overlap",
      parts([ring(0, 0, 300, 300)], [ring(50, 100, 150, 200)], [ring(200, 0, 400, 300)]),
      12,
      11,
    ],
  ])("of %s goes from the ground as written to the ground that was meant", async (_, geometry, before, after) => {
    const repaired = await repairGeometry(geometry);
    expect(await findInvalidity(repaired)).toBeNull();
    expect([await areaCovered(geometry), areaOf(repaired)].map(hectares)).toEqual([before, after]);
  });

  /** Rectangles added and cut out in turn, on a coarse grid, give holes, islands and rings that touch at a corner. */
  const step = fc.integer({ min: 0, max: 6 });
  const cuts = fc.array(fc.tuple(step, step, step, step), { minLength: 2, maxLength: 7 });
  async function validShape(sizes) {
    let shape = box(-100, -100, 2100, 2100);
    for (const [index, [x, y, width, height]] of sizes.entries()) {
      const inset = 100 * index;
      const size = 1400 - 200 * index;
      const piece = box(inset + 100 * x, inset + 100 * y, inset + size + 100 * width, inset + size + 100 * height);
      if (size > 600) shape = index % 2 ? await unite([shape, piece]) : await subtract(shape, piece);
      else shape = await subtract(shape, box(300 * x, 300 * y, 300 * x + 100, 300 * y + 100));
    }
    return shape;
  }

  it("gives back the same ground however the rings of a valid shape are shuffled, rewound and grouped", async () => {
    const draws = fc.array(fc.record({ place: fc.nat(), reversed: fc.boolean(), startsPart: fc.boolean() }), {
      minLength: 20,
      maxLength: 20,
    });
    const ringCounts = [];
    const property = fc.asyncProperty(cuts, draws, async (sizes, draw) => {
      const shape = await validShape(sizes);
      const rings = polygonsOf(shape)
        .flatMap(({ coordinates }) => coordinates)
        .map((positions, index) => ({ ...draw[index], positions }))
        .sort((a, b) => a.place - b.place)
        .map((each) => ({ ...each, positions: each.reversed ? each.positions.toReversed() : each.positions }));
      ringCounts.push(rings.length);
      const grouped = [];
      for (const { positions, startsPart } of rings)
        if (startsPart || !grouped.at(-1)?.push(positions)) grouped.push([positions]);
      const lines = { type: "MultiLineString", coordinates: rings.map(({ positions }) => positions) };
      const [closed] = (await makeAreas({ features: [{ geometry: lines }] }, { closeLines: true })).features;

      expect(closed.fault).toBeUndefined();
      for (const result of [await repairGeometry(parts(...grouped)), closed.geometry])
        expect([await subtract(result, shape), await subtract(shape, result)]).toEqual([null, null]);
    });
    await fc.assert(property, { seed: 17, numRuns: 100 });
    expect(ringCounts.filter((count) => count >= 3).length).toBeGreaterThan(30);
  });
});
