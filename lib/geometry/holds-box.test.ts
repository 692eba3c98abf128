import { expect, test } from "vitest";
import { holdsBox } from "./holds-box";

const ring = (text) => text.split(", ").map((corner) => corner.split(" ").map(Number));
const triangleWithHole = {
  type: "Polygon",
  coordinates: [ring("0 0, 20 0, 0 20, 0 0"), ring("2 2, 2 4, 4 4, 4 2, 2 2")],
};

test.each([
  ["inside, beside a slanting edge", [8, 8, 9, 9], true],
  ["across that edge", [8, 8, 11, 11], false],
  ["beyond it", [15, 15, 16, 16], false],
  ["touching the border", [5, 0, 6, 1], false],
  ["in the hole", [2.5, 2.5, 3, 3], false],
  ["around the hole", [1, 1, 9, 9], false],
])("a box %s", (_, box, isHeld) => {
  expect(holdsBox(triangleWithHole, box)).toBe(isHeld);
});
