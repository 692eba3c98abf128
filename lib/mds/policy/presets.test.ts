import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { RELEASES } from "@/lib/mds/versions";
import { findMasked } from "@/lib/rules/masking";
import { schema1x, schema20 } from "@/testing/mds-schemas";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { hasShared } from "@/testing/shared";
import { omissionsOf, toVersion } from "./older-versions";
import { formOf, rulesOf } from "./preset-form";
import { PRESET_NAMES } from "./presets";
import { readPolicy } from "./read";
import { rulesKeyOf } from "./rules-key";
import { describeRules } from "./sentence";

const town = randomUUID();
const city = randomUUID();
const wording = { zoneName: (id) => (id === town ? "Old Town" : "Louisville") };
const answers = { zones: [town], around: [city], limit: 8, amount: 25, messages: { en: "Take care" } };
const nights = { days: ["fri", "sat"], from: "20:00", until: "02:00", vehicleTypes: SCOOTERS };
const policyOf = (rules) => ({
  policy_id: randomUUID(),
  name: "P",
  description: "",
  mode_id: "micromobility",
  start_date: 1.8e12,
  published_date: 1.7e12,
  rules,
});

test.each([
  ["no-riding", "Vehicles may not be ridden or parked in Old Town."],
  ["no-parking", "Vehicles may not be parked in Old Town."],
  ["slow-zone", "Vehicles may not go faster than 8 km/h in Old Town."],
  ["parking-limit", "Vehicles may not stay parked longer than 8 hours in Old Town."],
  ["operating-area", "Vehicles may not be ridden or parked in Louisville, except in Old Town."],
  ["park-only-here", "Vehicles may not be parked in Louisville, except in Old Town."],
  ["fleet-cap", "Each provider may have at most 8 vehicles in Old Town."],
  ["equity-minimum", "Each provider must keep at least 8 vehicles available in Old Town."],
  ["trip-fee", "Providers pay $0.25 for each trip that starts in Old Town."],
  ["trip-subsidy", "Providers receive $0.25 for each trip that starts in Old Town."],
  ["parking-fee", "Providers pay $0.25 for each started hour that vehicles are parked in Old Town."],
  ["rider-message", "Riders are shown a message in Old Town."],
])("%s is said back in plain words", (preset, sentence) => {
  expect(describeRules(presetRules(preset, answers), wording)).toEqual([sentence]);
});

test("an overnight window is two rules, the second on the following days, and one sentence", () => {
  const rules = presetRules("slow-zone", { ...nights, zones: [town], limit: 8, unit: "mph" });
  expect(rules.map((rule) => [rule.days, rule.start_time, rule.end_time])).toEqual([
    [["fri", "sat"], "20:00:00", "23:59:59"],
    [["sat", "sun"], "00:00:00", "02:00:00"],
  ]);
  expect(describeRules(rules, wording)).toEqual([
    "Scooters may not go faster than 8 mph in Old Town, Friday and Saturday, 20:00 to 02:00.",
  ]);
});

test.each(PRESET_NAMES)("%s comes back from its rules, masks nothing and needs no mending", (preset) => {
  for (const hours of [
    {},
    nights,
    { from: "18:00", until: "00:00" },
    { days: ["sun"], from: "23:00", until: "05:00" },
  ]) {
    const rules = presetRules(preset, { ...answers, ...hours });
    expect(formOf(rules)).toMatchObject({ preset, zones: [town], ...hours });
    expect(rulesKeyOf(rulesOf(formOf(rules)))).toBe(rulesKeyOf(rules));
    expect(findMasked(rules)).toEqual([]);
    expect(readPolicy(policyOf(rules))).toMatchObject({ policy: { rules }, notes: [] });
  }
});

describe("several times", () => {
  const weekdays = ["mon", "tue", "wed", "thu", "fri"];
  const schoolRuns = {
    ...{ days: weekdays, from: "07:30", until: "09:00" },
    moreTimes: [{ days: weekdays, from: "14:30", until: "16:00" }],
  };

  test("are one rule each, and one sentence", () => {
    const rules = presetRules("slow-zone", { ...schoolRuns, zones: [town], limit: 8, unit: "mph" });
    expect(rules.map((rule) => [rule.days, rule.start_time, rule.end_time, rule.maximum])).toEqual([
      [weekdays, "07:30:00", "09:00:00", 8],
      [weekdays, "14:30:00", "16:00:00", 8],
    ]);
    expect(describeRules(rules, wording)).toEqual([
      "Vehicles may not go faster than 8 mph in Old Town, Monday to Friday, 07:30 to 09:00 and 14:30 to 16:00.",
    ]);
  });

  test("may each have their own days", () => {
    const moreTimes = [{ days: ["sun"] }, { days: [], from: "12:00", until: "13:00" }];
    expect(describeRules(presetRules("operating-area", { ...answers, ...nights, moreTimes }), wording)).toEqual([
      "Scooters may not be ridden or parked in Louisville, except in Old Town, Friday and Saturday, 20:00 to 02:00; Sunday, all day; every day, 12:00 to 13:00.",
    ]);
  });

  test("that overlap never let one time's ban take a vehicle ahead of another's exception", () => {
    const moreTimes = [{ days: ["sat"], from: "01:00", until: "21:00" }];
    const rules = presetRules("park-only-here", { ...answers, ...nights, moreTimes });
    const firstMatch = (day, time, zones) =>
      rules.find(
        (rule) =>
          rule.days.includes(day) &&
          rule.start_time <= time &&
          time < rule.end_time &&
          rule.geographies.some((id) => zones.includes(id)),
      );
    for (const time of ["00:30:00", "01:30:00", "12:00:00", "20:30:00", "23:00:00"]) {
      expect(firstMatch("sat", time, [town, city])).not.toHaveProperty("maximum");
      expect(firstMatch("sat", time, [city]).maximum).toBe(0);
    }
    expect(firstMatch("sun", "12:00:00", [city])).toBeUndefined();
  });

  test.each(PRESET_NAMES)("come back as %s", (preset) => {
    const times = { ...nights, moreTimes: [{ days: ["mon"], from: "07:00", until: "09:00" }, { days: ["wed"] }] };
    const rules = presetRules(preset, { ...answers, ...times });
    expect(formOf(rules)).toMatchObject({ preset, ...times });
    expect(findMasked(rules)).toEqual([]);
    expect(describeRules(rules, wording)).toHaveLength(1);
  });
});

test("rules that no preset gives have no form, so that editing cannot lose a field", () => {
  const [rule] = presetRules("slow-zone", answers);
  expect(formOf([{ ...rule, propulsion_types: ["electric"] }])).toBeNull();
  expect(formOf([rule, { ...rule, maximum: 5 }])).toBeNull();
});

test("a rule is masked only where earlier ones take all its vehicles, places and hours", () => {
  const slow = (more) => presetRules("slow-zone", { ...answers, ...more });
  expect(findMasked([...slow(), ...slow(nights)])).toEqual([
    { rule: 1, by: 0 },
    { rule: 2, by: 0 },
  ]);
  expect(findMasked([...slow(nights), ...slow()])).toEqual([]);
  expect(findMasked([...slow({ until: "12:00" }), ...slow({ from: "12:00" }), ...slow()])).toEqual([
    { rule: 2, by: 0 },
  ]);
  const cityFirst = [...slow({ zones: [city] }), ...slow()];
  expect(findMasked(cityFirst)).toEqual([]);
  expect(findMasked(cityFirst, (inner, outer) => inner === town && outer === city)).toEqual([{ rule: 1, by: 0 }]);
});

describe("older versions", () => {
  const ruleIn = (version, preset, change = {}) => {
    const carried = toVersion(policyOf([{ ...presetRules(preset, answers)[0], ...change }]), version);
    return carried.policy?.rules[0] ?? carried.reason;
  };

  test("get their own words", () => {
    const old = ruleIn("0.4", "no-riding", { vehicle_types: SCOOTERS });
    expect(old).toMatchObject({ statuses: { unavailable: [], trip: [] }, vehicle_types: ["scooter"], maximum: 0 });
    expect(Object.keys(old).filter((key) => ["states", "rule_units"].includes(key))).toEqual([]);
    expect(ruleIn("0.4", "parking-limit", { rule_units: "days" })).toMatchObject({ rule_units: "hours", maximum: 192 });
    expect(ruleIn("1.1", "fleet-cap", { inclusive_maximum: false, inclusive_minimum: false })).toMatchObject({
      minimum: 1,
      maximum: 7,
    });
    const lost = { non_contactable: ["not_located"], missing: ["not_located"] };
    expect(ruleIn("1.2", "fleet-cap", { states: lost }).states).toEqual({ unknown: ["missing"] });
    const rate = { rule_type: "rate", rule_units: "amount" };
    expect(ruleIn("1.2", "trip-fee")).toMatchObject({
      ...rate,
      rate_recurrence: "once_on_match",
      rate_applies_when: "in_bounds",
    });
    expect(ruleIn("1.0", "trip-fee")).toMatchObject({ ...rate, rate_recurrence: "once" });
    expect([ruleIn("1.2", "parking-fee").rule_type, ruleIn("1.1", "parking-fee").rule_type]).toEqual(["time", "rate"]);
  });

  test.each([
    [
      "1.2",
      "no-riding",
      { vehicle_types: ["scooter_seated"] },
      "cannot tell scooter standing and scooter seated apart",
    ],
    ["1.2", "no-riding", { states: { missing: [] } }, "cannot tell non contactable and missing apart"],
    [
      "1.2",
      "no-riding",
      { states: { missing: [], non_contactable: ["comms_lost"] } },
      "cannot tell non contactable and missing apart",
    ],
    ["1.2", "no-riding", { propulsion_types: ["hybrid"] }, "has no word for hybrid"],
    ["1.1", "no-riding", { vehicle_types: ["cargo_bicycle"] }, "has no word for cargo bicycle"],
    ["1.1", "slow-zone", { inclusive_maximum: false }, "has no exclusive limits"],
    ["1.1", "parking-fee", { maximum: 2 }, "has only flat fees, with no tiers or limits"],
    ["0.4", "no-riding", { states: { available: ["not_located"] } }, "has no word for not located"],
    ["0.4", "trip-fee", {}, "has no fees"],
  ])("%s leaves out %s with %j", (version, preset, change, reason) => {
    expect(ruleIn(version, preset, change)).toBe(`MDS ${version} ${reason}`);
  });

  test("know only micromobility", () => {
    const omitted = omissionsOf({ ...policyOf(presetRules("no-riding", answers)), mode_id: "car-share" });
    expect(omitted.map(({ version }) => version)).toEqual(["0.4", "1.0", "1.1", "1.2"]);
  });
});

describe.skipIf(!hasShared)("the official schemas", () => {
  const policies = PRESET_NAMES.flatMap((preset) =>
    [{}, nights].map((hours) => policyOf(presetRules(preset, { ...answers, ...hours }))),
  );

  test("accept every preset in 2.0", () => {
    expect(policies.flatMap(schema20("policy"))).toEqual([]);
  });

  test.each(["1.2", "1.1", "1.0"])("accept every preset in %s", (version) => {
    const data = {
      [version === "1.2" ? "policies" : "policy"]: policies.map((policy) => toVersion(policy, version).policy),
    };
    expect(schema1x(`${version}/policy.json`)({ version: RELEASES[version], updated: 1.7e12, data })).toEqual([]);
  });
});
