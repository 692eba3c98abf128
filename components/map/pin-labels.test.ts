import { expect, test } from "vitest";
import { pinsWithRoom } from "./pin-labels";

test("of labels that would overlap the first is kept, and the others come back as the map zooms in", () => {
  const places = [
    [0, 0],
    [30, 5],
    [0, 60],
    [200, 0],
  ];
  const pins = places.map((place, index) => ({ id: index + 1, place, label: `Comment ${index + 1}` }));
  const labelledAt = (scale) => pinsWithRoom(pins, ([x, y]) => ({ x: x * scale, y: y * scale })).map(({ id }) => id);
  expect(labelledAt(1)).toEqual([1, 3, 4]);
  expect(labelledAt(4)).toEqual([1, 2, 3, 4]);
});
