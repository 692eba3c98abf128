import { expect, test } from "vitest";
import { onwardPath } from "./onward-path";

test("a path on this site is followed with its query", () => {
  expect(onwardPath("/admin/review?zone=1")).toBe("/admin/review?zone=1");
});

test.each([
  undefined,
  ["/a"],
  "",
  "https://example.org/",
  "//example.org",
  "/\\example.org",
  "/.//example.org",
  "/\t/example.org",
  "javascript:alert(1)",
  "//",
])("%j leads to the staff's home page", (wanted) => expect(onwardPath(wanted)).toBe("/admin/today"));
