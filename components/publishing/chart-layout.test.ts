import { expect, test } from "vitest";
import { chartLayout } from "./chart-layout";

const bar = (start, end) => ({ version: 0, label: "", start, end });

test("twenty minutes are drawn as wide as a year, and an open end reaches the edge", () => {
  const bars = [bar(0, 1_200_100), bar(1_200_100, 32e9), bar(32e9, null)];
  const placed = chartLayout(bars, 100).place(bars);
  expect(placed.map(({ left, width, lane }) => [left * 3, Math.round(width * 3), lane])).toEqual([
    [0, 1, 0],
    [1, 1, 0],
    [2, 1, 0],
  ]);
});

test("the parts of a split lie under each other", () => {
  const bars = [bar(0, 500), bar(500, null), bar(500, null)];
  expect(
    chartLayout(bars, 100)
      .place(bars)
      .map(({ lane }) => lane),
  ).toEqual([0, 0, 1]);
});
