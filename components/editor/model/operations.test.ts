import { describe, expect, it } from "vitest";
import { checkShape } from "@/lib/geometry/check";
import { areaOf } from "@/lib/geometry/measure";
import { at, box } from "@/testing/boxes";
import { applyOperation } from "./operations";
import { piecesOf, shapeFromPieces, sumMeasures } from "./pieces";

const line = (...places) => ({ type: "LineString", coordinates: places.map((place) => at(...place)) });
const pieces = [
  ...piecesOf(box(0, 0, 100, 100), { id: "a", properties: { ward: 1 } }),
  ...piecesOf(box(100, 0, 300, 100), { properties: { ward: 2 } }),
];
const others = [box(50, 0, 400, 100)];

describe("operations", () => {
  it("count four vertices for a rectangle, four more for its hole, and each of a line's", async () => {
    const rectangle = piecesOf(box(0, 0, 100, 100));
    const holed = await applyOperation(rectangle, { kind: "hole", area: box(20, 20, 40, 40) });
    const shapes = [rectangle, holed, piecesOf(line([0, 0], [50, 0], [50, 50]))];
    expect(shapes.map((shape) => sumMeasures(shape).vertices)).toEqual([4, 8, 3]);
  });

  // Areas in hundreds of square metres, with the ward of each part.
  it.each([
    [{ kind: "merge" }, "300:1"],
    [{ kind: "add", others }, "400:1"],
    [{ kind: "subtract", others }, "50:1"],
    [{ kind: "intersect", others }, "50:1 200:2"],
    [{ kind: "clip", others, only: [0] }, "200:2 50:1"],
    [{ kind: "hole", area: box(20, 20, 40, 40) }, "96:1 200:2"],
    [{ kind: "split", line: line([50, -5], [50, 105]) }, "50:1 50:1 200:2"],
    [{ kind: "shrink", metres: 10 }, "224:1"],
    [{ kind: "grow", metres: 10 }, "383:1"],
    [{ kind: "corridor", line: line([0, 200], [100, 200]), metres: 20 }, "100:1 200:2 23:"],
  ])("$0.kind gives a valid shape that keeps its attributes", async (operation, expected) => {
    const result = await applyOperation(pieces, operation);
    const summary = result.map(({ part, owner }) => `${Math.round(areaOf(part) / 100)}:${owner.properties.ward ?? ""}`);
    expect(summary.join(" ")).toBe(expected);
    expect(await checkShape(shapeFromPieces(result))).toEqual([]);
  });

  it("refuses to leave nothing or to change nothing", async () => {
    await expect(applyOperation(pieces, { kind: "shrink", metres: 80 })).rejects.toThrow("Nothing would be left");
    await expect(applyOperation(pieces, { kind: "hole", area: box(0, 200, 9, 209) })).rejects.toThrow("change nothing");
    await expect(applyOperation(pieces, { kind: "split", line: line([50, -5], [50, 50]) })).rejects.toThrow("across");
  });

  it("clears each finding with the fix that it offers", async () => {
    const bowTie = { type: "Polygon", coordinates: [[at(0, 0), at(90, 90), at(90, 0), at(0, 90), at(0, 0)]] };
    const boundary = shapeFromPieces(piecesOf(box(-50, -50, 500, 500)));
    const faults = [bowTie, box(450, 0, 600, 50), { type: "Point", coordinates: at(200, 200) }, box(0, 300, 90, 300.1)];
    let drawing = faults.flatMap((geometry) => piecesOf(geometry));
    for (const code of ["invalid", "outside-boundary", "no-area", "slivers"]) {
      const [finding] = await checkShape(shapeFromPieces(drawing), { boundary });
      expect(finding.code).toBe(code);
      drawing = await applyOperation(drawing, {
        kind: finding.fixes[0],
        metres: 10,
        others: [boundary.features[0].geometry],
      });
    }
    expect(await checkShape(shapeFromPieces(drawing), { boundary })).toEqual([]);
  });
});
