import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("every page that is titled with a record's name goes through titleOf, so a $& in the name stays as typed", () => {
  const pages = readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((path) => /\].*page\.tsx$/.test(path))
    .map((path) => ({ path, source: readFileSync(`app/${path}`, "utf8") }))
    .filter(({ source }) => source.includes("generateMetadata"));
  expect(pages.length).toBeGreaterThan(5);
  expect(pages.filter(({ source }) => !source.includes("title: await titleOf(")).map(({ path }) => path)).toEqual([]);
});
