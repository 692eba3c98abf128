import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasShared, sharedPath } from "@/testing/shared";
import { checkShape } from "./check";
import { areaOf, countVertices, measureShape } from "./measure";
import { normaliseShape } from "./normalise";
import { outlineOf } from "./outline";
import { repairGeometry } from "./repair";
import { findInvalidity } from "./validity";

const read = (file) => JSON.parse(readFileSync(sharedPath("corpus", file), "utf8"));
const expected = (name) => read("expected.json").find(({ file }) => file === `geojson/${name}.geojson`);

describe.skipIf(!hasShared)("real zones", () => {
  it.each([
    "dc-business-improvement-districts",
    "zurich-quarters-self-intersections",
    "las-vegas-neighborhoods-nested-shells",
    "surrey-communities-degenerate-ring",
  ])("finds the faults of %s that desktop GEOS finds, and repairs them to the same area", async (name) => {
    const answer = expected(name);
    const invalid = [];
    let area = 0;
    for (const [index, { geometry }] of read(answer.file).features.entries()) {
      if (await findInvalidity(geometry)) invalid.push(index);
      const repaired = await repairGeometry(geometry);
      expect(await findInvalidity(repaired)).toBeNull();
      area += areaOf(repaired);
    }
    expect(invalid).toEqual(answer.invalid.map(({ feature }) => feature));
    // Desktop GEOS cuts a nested shell out only by its linework method, and unites overlaps only by the other.
    const isNested = answer.invalid.some(({ reason }) => reason === "Nested shells");
    expect(area / (isNested ? answer.area_m2 : answer.area_m2_structure)).toBeCloseTo(1, 4);
  });

  it("measures the DC boundary and outlines it in few vertices", () => {
    const answer = expected("dc-boundary");
    const shape = normaliseShape(read(answer.file));
    expect(measureShape(shape).vertices).toBe(answer.vertex_count);
    expect(measureShape(shape).area / answer.area_m2).toBeCloseTo(1, 4);
    expect(countVertices(outlineOf(shape))).toBeLessThan(250);
    expect(areaOf(outlineOf(shape)) / answer.area_m2).toBeCloseTo(1, 2);
  });

  it("finds no error in DC's neighbourhoods, and Zurich wholly outside DC", async () => {
    const boundary = normaliseShape(read("geojson/dc-boundary.geojson"));
    const clusters = normaliseShape(read("geojson/dc-neighborhood-clusters.geojson"));
    const findings = await checkShape(clusters, { boundary });
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    const zurich = normaliseShape(read("geojson/zurich-quarters-self-intersections.geojson"));
    expect(await checkShape(zurich, { boundary })).toContainEqual(
      expect.objectContaining({ code: "outside-boundary", message: expect.stringMatching(/^All of it/) }),
    );
  });
});
