import { expect, test } from "vitest";
import { bayAround } from "./bay";
import { areaOf, travel } from "./measure";
import type { LngLat } from "./types";

const OSLO: LngLat = [10.75, 59.91];

test("a bay is a circle of its width, or a strip of its width between its ends, whichever way it runs", () => {
  expect(areaOf(bayAround([OSLO], 6))).toBeCloseTo(Math.PI * 9, 0);
  for (const bearing of [0, 37, 90, 200])
    expect(areaOf(bayAround([OSLO, travel(OSLO, bearing, 12)], 2))).toBeCloseTo(24, 0);
});

test("a bay with no length or no width is refused", () => {
  expect(() => bayAround([OSLO, OSLO], 2)).toThrow("the two ends must be from 0.5 to 500 metres apart");
  expect(() => bayAround([OSLO], 0)).toThrow("must be from 0.5 to 100 metres");
});
