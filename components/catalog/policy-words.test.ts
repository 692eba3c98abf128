import { expect, test } from "vitest";
import { nextChangeWords } from "./policy-words";

const [JANUARY, FEBRUARY, JULY] = [0, 1, 6].map((month) => Date.UTC(2090, month, 1));

test("a planned rule whose zones will change is listed with its own end, and not its first record's", () => {
  const row = { stage: "published", policy: { start_date: JANUARY }, endsAt: FEBRUARY };
  expect(nextChangeWords(row, "UTC")).toContain("31 Jan 2090");
  expect(nextChangeWords({ ...row, continuation: { until: null } }, "UTC")).toBe("From 1 Jan 2090");
  expect(nextChangeWords({ ...row, continuation: { until: JULY } }, "UTC")).toContain("30 Jun 2090");
});
