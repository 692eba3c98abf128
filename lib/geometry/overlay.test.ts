import { describe, expect, it } from "vitest";
import { at, box } from "@/testing/boxes";
import { bufferMetres } from "./buffer";
import { circleAround } from "./circle";
import { compareShapes } from "./compare";
import { shapeContains } from "./contains";
import { withGeos } from "./geos";
import { areaOf, countVertices } from "./measure";
import { intersect, subtract, unite } from "./overlay";
import { collect, shapeOf } from "./parts";
import { simplifyMetres } from "./simplify";
import { splitPolygon } from "./split";
import { findInvalidity } from "./validity";

const expectArea = (geometry, area) => expect(areaOf(geometry) / area).toBeCloseTo(1, 2);
const square = box(0, 0, 100, 100);

describe("overlay", () => {
  it("unites, intersects and subtracts, and neighbours have nothing in common", async () => {
    expectArea(await unite([square, box(50, 0, 150, 100)]), 15_000);
    expectArea(await intersect(square, box(50, 0, 150, 100)), 5000);
    expect(await intersect(square, box(100, 0, 200, 100))).toBeNull();
    expect(await subtract(square, square)).toBeNull();
    expect(await unite([])).toBeNull();
    const ring = shapeOf([await subtract(square, box(25, 25, 75, 75))]);
    expect([at(10, 10), at(50, 50), at(0, 0)].map((place) => shapeContains(ring, place))).toEqual([true, false, true]);
  });

  it("tells the ground gained, lost and kept", async () => {
    const { gained, lost, kept } = await compareShapes([shapeOf([square])], [shapeOf([box(20, 0, 150, 100)])]);
    expect([gained, lost, kept].map(({ area }) => Math.round(area / 100))).toEqual([50, 20, 80]);
  });

  it("splits along a line, keeping holes and ignoring a line that stops short", async () => {
    const ring = await subtract(square, box(10, 10, 20, 20));
    const line = (north) => ({ type: "LineString", coordinates: [at(30, -10), at(30, north)] });
    const pieces = await splitPolygon(ring, line(110));
    expect(pieces.map((piece) => Math.round(areaOf(piece) / 100)).sort()).toEqual([29, 70]);
    expect(await splitPolygon(ring, line(50))).toHaveLength(1);
  });

  it.each([0, 38.9, -70])("buffers in true metres at latitude %d", async (latitude) => {
    expectArea(await bufferMetres({ type: "Point", coordinates: [10, latitude] }, 100), Math.PI * 100 ** 2);
    expectArea(await bufferMetres(circleAround([10, latitude], 100), -40), Math.PI * 60 ** 2);
  });

  it("shrinks neighbours as one, and to nothing", async () => {
    expectArea(await bufferMetres(collect([square, box(100, 0, 200, 100)]), -10), 180 * 80);
    expect(await bufferMetres(square, -60)).toBeNull();
    await expect(bufferMetres(square, Number.NaN)).rejects.toThrow("distance");
  });

  it("simplifies to a subset of the vertices", async () => {
    const circle = circleAround(at(0, 0), 100);
    const simple = await simplifyMetres(circle, 3);
    expect(countVertices(simple)).toBe(17);
    expect(circle.coordinates[0]).toEqual(expect.arrayContaining(simple.coordinates[0]));
  });

  it("refuses what GEOS cannot read, and gives back the memory it takes", async () => {
    const heapSize = () => withGeos(({ geos }) => geos.Module.HEAPU8.length);
    await expect(withGeos((scope) => scope.own(scope.geos.GEOSGeomFromWKB_buf(scope.allocate(1), 0)))).rejects.toThrow(
      "could not be processed",
    );
    const line = { type: "LineString", coordinates: Array.from({ length: 20_000 }, (_, step) => at(step, 0)) };
    await findInvalidity(line);
    const before = await heapSize();
    for (let leaked = 0; leaked < 2 * before; leaked += 16 * line.coordinates.length) await findInvalidity(line);
    expect(await heapSize()).toBe(before);
  });
});
