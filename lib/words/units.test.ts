import { expect, test } from "vitest";
import { formatArea, formatCount, formatLength } from "./units";

test.each([
  [0, "0 m²", "0 sq ft"],
  [88.3, "88.3 m²", "950 sq ft"],
  [4047, "4,047 m²", "1 acre"],
  [31_416, "31,416 m²", "7.76 acres"],
  [177_473_977, "177 km²", "68.5 sq mi"],
])("%d square metres are %s or %s", (area, metric, imperial) => {
  expect([formatArea(area, "metric"), formatArea(area, "imperial")]).toEqual([metric, imperial]);
});

test.each([
  [100, "100 m", "328 ft"],
  [2414, "2.41 km", "1.5 mi"],
])("%d metres are %s or %s", (length, metric, imperial) => {
  expect([formatLength(length, "metric"), formatLength(length, "imperial")]).toEqual([metric, imperial]);
});

test("a count agrees with its noun", () => {
  expect([formatCount(1, "zone"), formatCount(1200, "policy", "policies")]).toEqual(["1 zone", "1,200 policies"]);
});
