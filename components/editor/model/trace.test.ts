import { expect, test } from "vitest";
import { traceTowards } from "./trace";

const polygon = (...ring) => ({ type: "Polygon", coordinates: [[...ring, ring[0]]] });
const ward = polygon([0, 0], [0.01, 0], [0.01, 0.01], [0, 0.01]);
// Its west side is the ward's east side, surveyed a metre away.
const tract = polygon([0.01001, 0.005], [0.02, 0.005], [0.02, 0.01], [0.01001, 0.01]);
const from = [0.005, 0];
const to = [0.01001, 0.005];
const trace = (pixelsPerDegree) => traceTowards(from, to, [ward, tract], [from], [pixelsPerDegree, pixelsPerDegree]);

test("a border is followed when the second click snaps to another layer's copy of it", () => {
  expect(trace(50_000)).toEqual({ place: [0.01, 0.005], via: [[0.01, 0]] });
});

test("and when the first click did", () => {
  expect(traceTowards(to, from, [ward, tract], [to], [50_000, 50_000])).toEqual({ place: from, via: [[0.01, 0]] });
});

test("close enough to tell the two borders apart, the click stays where it snapped", () => {
  expect(trace(600_000)).toEqual({ place: to, via: [] });
});
