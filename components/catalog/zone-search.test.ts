import { expect, test } from "vitest";
import { searchZones, sortByName, typeChoices } from "./zone-search";

const zones = [
  { id: "2abc0000-1111", name: "110010001004", type: "census_tract" },
  { id: "b", name: "Ward 10", type: "council_district" },
  { id: "c", name: "Zürich West", type: null, description: "By the river" },
  { id: "d", name: "ward 2", type: "council_district" },
];
const found = (text, type = "") => searchZones(zones, text, type).map(({ name }) => name);

test("names sort as people read them, with bare codes last", () => {
  expect(sortByName(zones).map(({ name }) => name)).toEqual(["ward 2", "Ward 10", "Zürich West", "110010001004"]);
});

test("a search ignores case, accents and the order of words, and looks in descriptions and types", () => {
  expect(found(" river ZURICH")).toEqual(["Zürich West"]);
  expect(found("council")).toEqual(["Ward 10", "ward 2"]);
  expect(found("10", "census_tract")).toEqual(["110010001004"]);
});

test("an id is found by its start, but not by a stray digit", () => {
  expect(found("2ABC0000")).toEqual(["110010001004"]);
  expect(found("2")).toEqual(["ward 2"]);
});

test("a type named in a link stays among the choices when no zone has it", () => {
  expect(typeChoices(zones, "stop").map(({ label }) => label)).toEqual([
    "All types",
    "Census tract (1)",
    "Council district (2)",
    "Stop (0)",
  ]);
});
