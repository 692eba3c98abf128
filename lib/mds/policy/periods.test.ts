import { describe, expect, test } from "vitest";
import { lastRuleChange, nextRuleChange, rulesInForce } from "@/lib/rules/in-force";
import { presetRules } from "@/testing/policies";
import { fillEnding, isEnding } from "./ending";
import { dateRange, isInForce, lastEnd, leavesListAt, withPeriods } from "./periods";

const day = (text) => Date.parse(text);
const policy = (policy_id, start_date, more = {}) => ({ policy_id, start_date, ...more });
const isListed = (period, { start, end, ...flags }, now) =>
  now < leavesListAt(period, { ...dateRange(start, end, now), ...flags });
const inForce = (timed, at) =>
  timed
    .filter(({ period }) => isInForce(period, at))
    .map((each) => each.policy_id)
    .join();
const listed = (timed, now, query = {}) =>
  timed
    .filter(({ period }) => isListed(period, query, now))
    .map((each) => each.policy_id)
    .join();

test.each([
  ["2020-12-01", undefined, true],
  ["2021-01-05", undefined, true],
  ["2021-02-10", undefined, false],
  ["2020-11-01", "2020-12-01", false],
  ["2020-11-01", "2021-01-05", true],
  ["2020-11-01", "2021-02-10", true],
  ["2021-01-05", "2021-01-06", true],
  ["2021-01-31", undefined, false],
  ["2021-01-01", "2021-01-01", true],
])("a policy for January 2021, asked for from %s to %s: %s", (start, end, expected) => {
  const [{ period }] = withPeriods([policy("a", day("2021-01-01"), { end_date: day("2021-01-31") })]);
  expect(isListed(period, { start: day(start), end: end && day(end) }, day("2026-01-01"))).toBe(expected);
});

test("a successor takes over at its own start, and only then hides its predecessor", () => {
  const timed = withPeriods([policy("b", 200, { prev_policies: ["a"] }), policy("a", 100)]);
  expect([99, 199, 200].map((at) => inForce(timed, at))).toEqual(["", "a", "b"]);
  expect([199, 200].map((now) => listed(timed, now, { activeOnly: true }))).toEqual(["a,b", "b"]);
  expect(listed(timed, 200)).toBe("a,b");
  expect(listed(timed, 200, { start: 0, hideReplaced: true })).toBe("b");
});

test("a policy replaced before it starts never takes effect, and its replacement takes over in its place", () => {
  const timed = withPeriods([
    policy("a", 100),
    policy("b", 300, { prev_policies: ["a"] }),
    policy("c", 200, { prev_policies: ["b"] }),
  ]);
  expect([199, 200, 300].map((at) => inForce(timed, at))).toEqual(["a", "c", "c"]);
});

test("a replaced policy is not listed on its own once its successor has ended", () => {
  const timed = withPeriods([policy("a", 100), policy("b", 200, { end_date: 300, prev_policies: ["a"] })]);
  expect([299, 300].map((now) => listed(timed, now))).toEqual(["a,b", ""]);
});

test("adopted policies that replace each other, themselves or strangers still get periods", () => {
  const timed = withPeriods([
    policy("a", 100, { prev_policies: ["b"] }),
    policy("b", 200, { prev_policies: ["a"] }),
    policy("c", 50, { prev_policies: ["c", "x"] }),
  ]);
  expect(inForce(timed, 250)).toBe("c");
});

test("an ending is one limitless user rule on the same zones, for as long as its predecessor would have run", () => {
  const ended = policy("a", 100, {
    end_date: 900,
    provider_ids: ["p"],
    rules: presetRules("operating-area", { zones: ["y"], around: ["z"] }),
  });
  const ending = fillEnding(policy("b", 200, { prev_policies: ["a"], rules: [] }), [ended]);
  expect(ending).toMatchObject({
    end_date: 900,
    provider_ids: ["p"],
    rules: [{ rule_type: "user", geographies: ["y", "z"] }],
  });
  expect([isEnding(ending), isEnding(ended)]).toEqual([true, false]);
  expect([899, 900].map((now) => listed(withPeriods([ended, ending]), now, { activeOnly: true }))).toEqual(["b", ""]);
  expect([lastEnd([ended, { end_date: 950 }]), lastEnd([ended, {}]), lastEnd([])]).toEqual([950, undefined, undefined]);
});

describe("on the agency's wall clock", () => {
  const ZONE = "America/New_York";
  const changes = (hours, from, count) => {
    const timed = withPeriods([policy("a", 0, { rules: presetRules("no-riding", hours) })]);
    let at = day(from);
    return Array.from({ length: count }, () => {
      at = nextRuleChange(timed, at, ZONE);
      expect(lastRuleChange(timed, at + 60_000, ZONE)).toBe(at);
      return `${new Date(at).toISOString().slice(5, 16)} ${rulesInForce(timed, at, ZONE).length ? "on" : "off"}`;
    });
  };

  test("a Friday night runs into Saturday morning with no gap at midnight", () => {
    expect(changes({ days: ["fri"], from: "20:00", until: "02:00" }, "2026-01-08T00:00Z", 4)).toEqual([
      "01-10T01:00 on",
      "01-10T05:00 on",
      "01-10T07:00 off",
      "01-17T01:00 on",
    ]);
  });

  test("a window that ends in the hour that spring skips ends when the clocks jump", () => {
    expect(changes({ from: "01:00", until: "02:30" }, "2026-03-08T00:00Z", 3)).toEqual([
      "03-08T06:00 on",
      "03-08T07:00 off",
      "03-09T05:00 on",
    ]);
  });

  test("a window that ends in the hour that autumn repeats applies again", () => {
    expect(changes({ from: "00:30", until: "01:30" }, "2026-11-01T00:00Z", 4)).toEqual([
      "11-01T04:30 on",
      "11-01T05:30 off",
      "11-01T06:00 on",
      "11-01T06:30 off",
    ]);
  });

  test("a rule for all hours changes only with its policy", () => {
    const timed = withPeriods([policy("a", 100, { end_date: 200, rules: presetRules("no-riding") })]);
    expect([0, 100, 200].map((at) => nextRuleChange(timed, at, ZONE))).toEqual([100, 200, Infinity]);
  });
});
