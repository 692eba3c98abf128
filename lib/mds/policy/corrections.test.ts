import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { MODES } from "@/lib/mds/modes";
import { PARKED, presetRules } from "@/testing/policies";
import { correctedRules, suggestedRules } from "./corrections";
import { toVersion } from "./older-versions";
import { formOf, rulesOf } from "./preset-form";
import { PRESET_NAMES } from "./presets";
import { readPolicy } from "./read";
import { rulesKeyOf } from "./rules-key";
import { describeRules } from "./sentence";
import { impossibleStates } from "./state-machine";

const bay = randomUUID();
const city = randomUUID();
const answers = { zones: [bay], around: [city], limit: 8, amount: 25 };
const nights = { days: ["fri"], from: "20:00", until: "02:00" };
const say = (rules) => describeRules(rules, { zoneName: (id) => (id === bay ? "Bay" : "City") });

test("a fee at the end of a trip is on available vehicles, and parking bays are two counts", () => {
  const fee = presetRules("trip-fee", { ...answers, tripEvent: "trip_end" });
  expect(fee.map((rule) => rule.states)).toEqual([{ available: ["trip_end"] }]);
  expect(say(fee)).toEqual(["Providers pay $0.25 for each trip that ends in Bay."]);
  expect(presetRules("park-only-here", answers).map((rule) => [rule.rule_type, rule.states, rule.maximum])).toEqual([
    ["count", PARKED, undefined],
    ["count", PARKED, 0],
  ]);
});

test.each([
  ["trip-fee", { states: { on_trip: ["trip_end"] } }, "matches no vehicle"],
  ["trip-subsidy", { states: { on_trip: ["trip_end"] } }, "matches no vehicle"],
  ["park-only-here", { rule_type: "time", rule_units: "seconds" }, "parked correctly"],
])("%s as an earlier release wrote it opens in the form, which gives the corrected rules", (preset, older, reason) => {
  for (const hours of [{}, nights]) {
    const right = presetRules(preset, { ...answers, ...hours, tripEvent: "trip_end" });
    const wrong = right.map((rule) => ({ ...rule, ...older }));
    expect(correctedRules(wrong)).toEqual({ rules: right, reason: expect.stringContaining(reason) });
    expect(formOf(wrong)).toMatchObject({ preset, ...hours });
    expect(rulesKeyOf(rulesOf(formOf(wrong)))).toBe(rulesKeyOf(right));
  }
});

test("a correction keeps a fee's other events", () => {
  const [fee] = presetRules("trip-fee", answers);
  const corrected = (states) => correctedRules([{ ...fee, states }]).rules[0].states;
  expect(corrected({ on_trip: ["trip_start", "trip_end"] })).toEqual({
    on_trip: ["trip_start"],
    available: ["trip_end"],
  });
  expect(corrected({ on_trip: ["trip_end"], available: [] })).toEqual({ available: [] });
});

test.each(PRESET_NAMES)("%s needs no correction, and names only what occurs in every mode", (preset) => {
  for (const tripEvent of ["trip_start", "trip_end"]) {
    const rules = presetRules(preset, { ...answers, tripEvent });
    expect(suggestedRules(rules)).toBeNull();
    expect(MODES.flatMap((mode) => rules.flatMap(({ states }) => impossibleStates(states, mode)))).toEqual([]);
  }
});

test.each([
  ["micromobility", { on_trip: ["trip_start", "trip_end"] }, [{ state: "on_trip", event: "trip_end" }]],
  ["micromobility", { stopped: [] }, [{ state: "stopped" }]],
  ["micromobility", { missing: ["comms_lost"] }, [{ state: "missing", event: "comms_lost" }]],
  ["micromobility", { missing: ["comms_lost"], non_contactable: ["comms_lost"] }, []],
  ["car-share", { stopped: ["fueling_start"], available: ["service_start"] }, []],
  ["passenger-services", { available: ["on_hours"] }, [{ state: "available", event: "on_hours" }]],
  ["delivery-robots", { stopped: ["trip_pause", "trip_stop"] }, [{ state: "stopped", event: "trip_stop" }]],
])("in %s, %j names what never occurs: %j", (mode, states, expected) => {
  expect(impossibleStates(states, mode)).toEqual(expected);
});

test("0.4's service events are micromobility's on and off hours, both ways", () => {
  const statuses = { available: ["service_start"], unavailable: ["service_end"] };
  const given = { name: "P", rules: [{ name: "R", rule_type: "count", geographies: [bay], statuses, maximum: 5 }] };
  const { policy, changesOfMeaning } = readPolicy(given);
  expect(policy.rules[0].states).toEqual({ available: ["on_hours"], non_operational: ["off_hours"] });
  expect(changesOfMeaning).toEqual([]);
  expect(toVersion(policy, "0.4").policy.rules[0].statuses).toEqual(statuses);
  expect(toVersion(policy, "1.2").policy.rules[0].states).toEqual(policy.rules[0].states);

  const untranslated = { available: ["service_start"], non_operational: ["service_end"] };
  expect(readPolicy({ ...given, mode_id: "car-share" }).policy.rules[0].states).toEqual(untranslated);
  const stored = { ...policy, rules: [{ ...policy.rules[0], states: untranslated }] };
  expect(toVersion(stored, "0.4").policy.rules[0].statuses).toEqual(statuses);
});
