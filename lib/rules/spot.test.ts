import { expect, test } from "vitest";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { findMasked } from "./masking";
import { appliedRules } from "./overrides";
import { policiesAt } from "./spot";
import { summaryOf, zoneEffects } from "./summary";

const policy = (preset, answers = {}, fields = {}) => ({
  name: preset,
  mode_id: "micromobility",
  rules: presetRules(preset, answers),
  ...fields,
});
const ban = (fields) => ({ rules: [{ ...presetRules("no-riding")[0], ...fields }] });
const slow = (limit, answers = {}) => policy("slow-zone", { limit, unit: "kph", ...answers });

// biome-ignore format: one case a line
test.each([
  ["no policy", [], "free", "free", []],
  ["a ban on riding", [policy("no-riding")], "banned", "banned", ["no-riding"]],
  ["a slow zone over a parking ban", [slow(8), policy("no-parking")], "banned", "limited", ["no-parking", "slow"]],
  ["a time limit", [policy("parking-limit", { limit: 2 })], "limited", "free", ["parking-limit"]],
  ["a ban on scooters", [policy("no-parking", { vehicleTypes: SCOOTERS })], "partly", "free", ["no-parking-for-some"]],
  ["a ban on bikes and scooters", [ban({ vehicle_types: [...SCOOTERS, "bicycle"] })], "banned", "banned", ["no-riding"]],
  ["a ban on electric vehicles", [ban({ propulsion_types: ["electric"] })], "partly", "partly", ["no-riding-for-some"]],
  ["a ban on one provider", [policy("no-riding", {}, { provider_ids: ["a"] })], "partly", "partly", ["no-riding-for-some"]],
  ["a ban on taxis", [policy("no-riding", {}, { mode_id: "passenger-services" })], "free", "free", ["other-services"]],
  ["a ban on drop-offs", [ban({ states: { available: ["provider_drop_off"] } })], "free", "free", ["no-deploying"]],
  ["a ban on trip starts", [ban({ states: { on_trip: ["trip_start"] } })], "free", "free", ["no-starting"]],
  ["a ban on trip ends, in the wrong state", [ban({ states: { on_trip: ["trip_end"] } })], "banned", "free", ["no-parking"]],
  ["a ban on broken vehicles", [ban({ states: { non_operational: [] } })], "free", "free", ["restricted"]],
  ["a speed of zero", [slow(0)], "free", "banned", ["no-riding"]],
  ["a bay in a slow zone", [policy("park-only-here"), slow(8)], "free", "limited", ["parking-allowed", "slow"]],
])("the answer at a spot with %s", (_, policies, parking, riding, outcomes) => {
  expect(summaryOf(policies)).toEqual({ parking, riding, outcomes });
});

test.each([
  ["count", "devices"],
  ["time", "seconds"],
])("“park only here” as two %s rules allows parking in the bay alone", (rule_type, rule_units) => {
  const rules = presetRules("park-only-here", { zones: ["bay"], around: ["centre"] });
  const policies = [{ rules: rules.map((rule) => ({ ...rule, rule_type, rule_units })) }];
  const summaryIn = (...zones) => summaryOf(policiesAt(policies, new Set(zones)));
  expect(summaryIn("bay", "centre")).toEqual({ parking: "free", riding: "free", outcomes: ["parking-allowed"] });
  expect(summaryIn("centre")).toEqual({ parking: "banned", riding: "free", outcomes: ["no-parking"] });
  expect(Object.fromEntries(zoneEffects(policies))).toEqual({
    bay: { effect: "allowed", hasExceptions: false },
    centre: { effect: "no-parking", hasExceptions: true },
  });
});

test("a rule gives way to the policies that allow less, wholly or for some vehicles", () => {
  const overrides = (...here) =>
    appliedRules(here).map(({ overriddenBy, isOverridden }) => [
      overriddenBy.map(({ name }) => name).join(),
      isOverridden,
    ]);
  const stands = ["", false];
  expect(overrides(slow(20), slow(10))).toEqual([["slow-zone", true], stands]);
  expect(overrides(slow(20), slow(10, { vehicleTypes: SCOOTERS }))).toEqual([["slow-zone", false], stands]);
  expect(overrides(policy("operating-area"), slow(10))).toEqual([stands, stands]);
  expect(overrides(policy("operating-area"), policy("no-parking"))).toEqual([["no-parking", false], stands]);
  const forOne = policy("no-parking", {}, { provider_ids: ["a"] });
  expect(overrides(policy("park-only-here"), forOne)).toEqual([["no-parking", false], stands]);
  const hours = (limit, unit) => policy("parking-limit", { limit, unit });
  expect(overrides(hours(90, "minutes"), hours(2, "hours"))).toEqual([stands, ["parking-limit", true]]);
});

test("several earlier rules can mask one together, and a fee tier masks no later tier", () => {
  const banOf = (fields) => ban({ geographies: ["town"], ...fields }).rules[0];
  const halves = [banOf({ vehicle_types: ["bicycle"] }), banOf({ vehicle_types: ["moped"] })];
  expect(findMasked([...halves, banOf({ vehicle_types: ["moped", "bicycle"] })])).toEqual([{ rule: 2, by: 0 }]);
  expect(findMasked([...halves, banOf({})])).toEqual([]);
  const [fee] = presetRules("parking-fee", { zones: ["town"], amount: 100 });
  expect(
    findMasked([
      { ...fee, maximum: 1 },
      { ...fee, minimum: 1 },
    ]),
  ).toEqual([]);
  expect(findMasked([fee, { ...fee, minimum: 1 }])).toEqual([{ rule: 1, by: 0 }]);
});
