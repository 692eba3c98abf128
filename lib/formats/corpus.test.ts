import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { areaOf, boundsOf, countVertices, metresBetween } from "@/lib/geometry/measure";
import { hasShared, sharedPath } from "@/testing/shared";
import { searchSystems } from "./crs/search";
import { readFiles } from "./read";

const corpus = hasShared ? JSON.parse(readFileSync(sharedPath("corpus/expected.json"), "utf8")) : [];
// Under a name that says nothing, because formats are told by content.
const load = ({ file }) => [{ name: `${path.parse(file).name}.dat`, bytes: readFileSync(sharedPath("corpus", file)) }];
const withOutcome = (...outcomes) =>
  corpus.filter(({ outcome }) => outcomes.includes(outcome)).map((entry) => [entry.file, entry]);

describe.skipIf(!hasShared)("real files from cities", () => {
  it.each(withOutcome("import", "ask"))("%s lands where GDAL and PROJ put it", async (_, expected) => {
    const { layers, notes } = await readFiles(
      load(expected),
      expected.outcome === "ask" ? { crs: expected.source_crs } : {},
    );
    const features = layers.flatMap((layer) => layer.features);
    const whole = { type: "GeometryCollection", geometries: features.map(({ geometry }) => geometry) };

    expect(layers[0].format).toBe(expected.format);
    expect(features).toHaveLength(expected.features_with_geometry);
    expect(notes.filter(({ kind }) => kind === "skipped")).toHaveLength(expected.feature_count - features.length);
    expect(notes.filter(({ message }) => /datum/.test(message))).toEqual([]);
    // Mending what rounding broke also drops repeated vertices.
    const slack = notes.some(({ kind }) => kind === "repaired") ? expected.vertex_count / 1000 : 0;
    expect(Math.abs(countVertices(whole) - expected.vertex_count)).toBeLessThanOrEqual(slack);
    if (expected.layers) {
      expect(layers.map(({ name, count }) => [name, count]).sort()).toEqual(
        expected.layers.map(({ name, feature_count }) => [name.trim(), feature_count]).sort(),
      );
    }
    const bounds = boundsOf(whole);
    for (const corner of [0, 2]) {
      const error = metresBetween(bounds.slice(corner, corner + 2), expected.bbox.slice(corner, corner + 2));
      expect(error).toBeLessThan(expected.tolerance_m);
    }
    if (expected.sample) {
      const { feature, field, value } = expected.sample;
      expect(String(features[feature].properties[field])).toBe(value);
    }

    const area = features.reduce((sum, { geometry, fault }) => sum + areaOf(fault ? fault.repaired : geometry), 0);
    const invalid = features.flatMap(({ fault }, index) => (fault ? [index] : []));
    expect(invalid).toEqual(expected.invalid.map(({ feature }) => feature));
    const error = Math.min(...[expected.area_m2, expected.area_m2_structure].map((right) => Math.abs(area - right)));
    expect(error).toBeLessThanOrEqual(expected.area_m2 * 1e-4);
  });

  it.each(withOutcome("ask"))("%s raises a question, and the right system is offered first", async (_, expected) => {
    const { layers } = await readFiles(load(expected));
    expect(layers).toMatchObject([{ features: [], question: { about: "crs" } }]);
    const [first] = await searchSystems({ sample: layers[0].sample, area: expected.bbox });
    expect(first).toMatchObject({ code: expected.source_crs, fits: true });
  });

  it.each(withOutcome("reject"))("%s is refused with its cause", async (_, expected) => {
    await expect(readFiles(load(expected))).rejects.toThrow(expected.format === "mds" ? /MDS policy/ : /empty zip/);
  });
});
