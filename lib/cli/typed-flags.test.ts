import { expect, test } from "vitest";
import { metresFlag, numberFlag, speedFlag } from "./typed-flags";

test("a flag takes what a field takes", () => {
  expect(numberFlag("--days", "1,000")).toBe(1000);
  expect(metresFlag("--buffer", "10ft")).toBe(3.048);
  expect(speedFlag("--speed", "8 mph")).toEqual({ limit: 8, unit: "mph" });
});

test("what earlier releases took keeps its meaning", () => {
  expect(["1e3", "2.000", "3.", ".5"].map((text) => metresFlag("--buffer", text))).toEqual([1000, 2, 3, 0.5]);
});

test("a flag that cannot be read is refused by name", () => {
  expect(() => metresFlag("--buffer", "3 cubits")).toThrow("--buffer: “3 cubits” is not a length");
  expect(() => metresFlag("--buffer", "2.000 m")).toThrow("--buffer: Does “2.000” mean 2000 or 2?");
});
