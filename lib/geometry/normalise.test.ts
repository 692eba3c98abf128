import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isRefusal } from "@/lib/refusal";
import { checkShape } from "./check";
import { shapeContains } from "./contains";
import { measureShape } from "./measure";
import { normaliseGeometry, normaliseShape } from "./normalise";
import { outlineOf } from "./outline";
import { repairGeometry } from "./repair";
import { findInvalidity } from "./validity";

const seeded = { seed: 7946, numRuns: 400 };

// Scribbles from centimetres to kilometres across: the small ones are those that rounding breaks.
const scribble = fc.constantFrom(1e-9, 1e-8, 1e-7, 1e-4).chain((unit) => {
  const step = fc.integer({ min: 0, max: 200 });
  const position = fc.tuple(step, step).map(([x, y]) => [-77 + x * unit, 38.9 + y * unit]);
  const path = fc.array(position, { minLength: 1, maxLength: 12 });
  const rings = fc.array(path, { minLength: 1, maxLength: 3 });
  const single = fc.oneof(
    fc.record({ type: fc.constant("Polygon"), coordinates: rings }),
    fc.record({ type: fc.constant("MultiPolygon"), coordinates: fc.array(rings, { maxLength: 3 }) }),
    fc.record({ type: fc.constant("LineString"), coordinates: path }),
  );
  return fc.oneof(
    single,
    fc.record({ type: fc.constant("GeometryCollection"), geometries: fc.array(single, { maxLength: 3 }) }),
  );
});

const featureWith = (geometry) => ({ type: "FeatureCollection", features: [{ type: "Feature", geometry }] });

describe("normalising", () => {
  it("closes, rounds, flattens and winds a ring, and keeps only what RFC 7946 knows", () => {
    const input = {
      type: "Feature",
      id: 7,
      crs: { type: "name", properties: { name: "urn:ogc:def:crs:OGC:1.3:CRS84" } },
      properties: null,
      geometry: { type: "Polygon", coordinates: JSON.parse("[[[-1e-9,0,12],[0,1.123456789,12],[1,0,12]]]") },
    };
    const geometry = { type: "Polygon", coordinates: JSON.parse("[[[0,0],[1,0],[0,1.1234568],[0,0]]]") };
    expect(normaliseShape(input)).toEqual({
      type: "FeatureCollection",
      features: [{ type: "Feature", id: 7, properties: {}, geometry }],
    });
  });

  it.each([
    [
      featureWith({ type: "Point", coordinates: [500, 0] }),
      "geography_json.features.0.geometry.coordinates: longitude 500",
    ],
    [{ type: "LineString", coordinates: [[0, 91]] }, "geography_json.coordinates.0: latitude 91"],
    [{ type: "Point", coordinates: ["1", 2] }, "geography_json.coordinates: must be a position"],
    [{ type: "Polygon", coordinates: [[], [[0, 0]]] }, "geography_json.coordinates.0: the outer ring is empty"],
    [{ ...featureWith(null), crs: { properties: { name: "EPSG:2229" } } }, "geography_json.crs:"],
    [{ type: "Feature", properties: [], geometry: null }, "geography_json.properties:"],
    [{ type: "constructor" }, "geography_json.type:"],
    ["POLYGON EMPTY", "geography_json: must be"],
  ])("names the path of a fault: %#", (input, message) => {
    expect(() => normaliseShape(input)).toThrow(message);
  });

  it("refuses too many vertices and endless nesting", () => {
    const coordinates = new Array(1_000_001).fill([0, 0]);
    expect(() => normaliseShape({ type: "MultiPoint", coordinates })).toThrow("limit of 1,000,000 vertices");
    const endless = { type: "GeometryCollection", geometries: [] };
    endless.geometries.push(endless);
    expect(() => normaliseShape(endless)).toThrow("too deeply");
  });

  it("changes nothing the second time, even through JSON", () => {
    fc.assert(
      fc.property(scribble, (geometry) => {
        const once = normaliseShape(geometry);
        expect(normaliseShape(JSON.parse(JSON.stringify(once)))).toEqual(once);
      }),
      seeded,
    );
  });
});

describe("degenerate and hostile input", () => {
  it("repairs any scribble to a stored form that is valid", async () => {
    await fc.assert(
      fc.asyncProperty(scribble, async (geometry) => {
        const repaired = await repairGeometry(geometry);
        expect(await findInvalidity(repaired)).toBeNull();
        if (repaired) expect(normaliseGeometry(repaired)).toEqual(repaired);
      }),
      seeded,
    );
  });

  it("measures, outlines and checks any scribble, and finds an error exactly when it is invalid or empty", async () => {
    const boundary = normaliseShape({
      type: "Polygon",
      coordinates: JSON.parse("[[[-77,38.9],[-76.99,38.9],[-77,39]]]"),
    });
    await fc.assert(
      fc.asyncProperty(scribble, async (geometry) => {
        const shape = featureWith(geometry);
        const { area, vertices } = measureShape(shape);
        expect(area).toBeGreaterThanOrEqual(0);
        expect(outlineOf(shape) === null).toBe(vertices === 0);
        expect(shapeContains(shape, [0, 0])).toBe(false);
        const findings = await checkShape(shape, { boundary, liveZones: [{ id: "a", name: "A", shape }] });
        const errors = findings.filter(({ severity }) => severity === "error");
        expect(errors).toHaveLength(vertices === 0 || (await findInvalidity(geometry)) ? 1 : 0);
      }),
      seeded,
    );
  });

  it("answers any JSON with a shape or a refusal, and a refused one with an error", async () => {
    const types = ["FeatureCollection", "Feature", "Point", "Polygon", "MultiPolygon", "GeometryCollection"];
    const { node } = fc.letrec((tie) => ({
      node: fc.record({
        type: fc.constantFrom(...types),
        coordinates: tie("junk"),
        geometry: tie("junk"),
        geometries: tie("junk"),
        features: tie("junk"),
      }),
      junk: fc.oneof(
        { maxDepth: 3 },
        fc.jsonValue({ maxDepth: 1 }),
        fc.array(tie("junk"), { maxLength: 3 }),
        tie("node"),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(fc.oneof(node, fc.jsonValue()), async (input) => {
        const findings = await checkShape(input);
        try {
          expect(normaliseShape(input).type).toBe("FeatureCollection");
        } catch (error) {
          expect(isRefusal(error)).toBe(true);
          expect(findings).toEqual([expect.objectContaining({ severity: "error", message: error.message })]);
        }
      }),
      seeded,
    );
  });
});
