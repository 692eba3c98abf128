import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { schema20 } from "@/testing/mds-schemas";
import { hasShared, sharedPath } from "@/testing/shared";
import { toVersion } from "./older-versions";
import { policiesInDocument, readPolicy } from "./read";
import { rulesKeyOf } from "./rules-key";
import { describeRules } from "./sentence";

const rule = {
  name: "R",
  rule_type: "count",
  rule_units: "devices",
  geographies: [randomUUID()],
  states: { available: [] },
  maximum: 5,
};
const withRule = (change, more = {}) => ({ name: "P", description: "D", rules: [{ ...rule, ...change }], ...more });

test("older words become 2.0, with a note for each change", () => {
  const { policy, notes } = readPolicy(
    withRule(
      {
        rule_type: "speed",
        rule_units: "kmh",
        states: undefined,
        statuses: { trip: null },
        vehicle_types: ["scooter"],
        days: [],
      },
      { publish_date: "2021-08-26T16:52:13.689923+00:00", end_date: null },
    ),
  );
  expect(policy.published_date).toBe(1629996733689);
  expect(policy.rules[0]).toMatchObject({
    rule_units: "kph",
    states: { on_trip: [] },
    vehicle_types: ["scooter_standing", "scooter_seated"],
  });
  expect(notes.map((note) => note.split(": ")[0])).toEqual([
    "end_date",
    "publish_date",
    "published_date",
    "rules.0.days",
    "rules.0.vehicle_types",
    "rules.0.rule_units",
    "rules.0.statuses",
    "rules.0.states",
  ]);
});

test("a fee always says when it applies", () => {
  const when = (change) => readPolicy(withRule({ rate_amount: 5, ...change })).policy.rules[0].rate_applies_when;
  expect([when({}), when({ maximum: null })]).toEqual(["out_of_bounds", "in_bounds"]);
});

test("hours that cross midnight are split, except in a policy that providers already hold", () => {
  const overnight = withRule({ start_time: "22:00", end_time: "06:00", days: ["sun"] });
  const { rules } = readPolicy(overnight).policy;
  expect(rules.map((each) => each.days)).toEqual([["sun"], ["mon"]]);
  expect(rules[0].rule_id).not.toBe(rules[1].rule_id);
  expect(readPolicy(overnight, "adoption").policy.rules).toHaveLength(1);
});

test.each([
  [withRule({ maximun: 0 }), /rules.0: .*maximun/],
  [withRule({ maximum: 7.5 }), "rules.0.maximum: must be a whole number"],
  [withRule({ minimum: 6 }), "rules.0.minimum: must not exceed"],
  [withRule({ rule_units: "mph" }), "rules.0.rule_units: must be devices"],
  [withRule({ vehicle_types: ["constructor"] }), "rules.0.vehicle_types.0"],
  [withRule({ states: { parked: [] } }), "rules.0.states"],
  [withRule({ messages: { "not a tag": "x" } }), "must be a language tag"],
  [withRule({ messages: { en: "two\nlines" } }), "rules.0.messages.en: must not contain a line break"],
  [withRule({ value_url: "javascript:alert(1)" }), "rules.0.value_url"],
  [withRule({}, { start_date: 1_800_000_000 }), "start_date: looks like seconds"],
  [withRule({}, { start_date: "1800000000000" }), "not quoted"],
  [withRule({}, { start_date: "2027-01-01T10:00" }), "offset from UTC"],
  [withRule({}, { rules: [] }), "rules: must hold a rule"],
  [withRule({}, { private: true }), "provider_ids: must name a provider"],
  [[], "must be a policy object"],
])("bad input is refused by its field (%#)", (input, message) => {
  expect(() => readPolicy(input)).toThrow(message);
});

describe.skipIf(!hasShared)("the official examples", () => {
  test("are read into valid 2.0 that survives a trip through each older version, or refused by field", () => {
    const folder = sharedPath("mds/examples/policy");
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".json"));
    const refused = {};
    for (const file of files) {
      for (const entry of policiesInDocument(JSON.parse(readFileSync(`${folder}/${file}`, "utf8")))) {
        let policy = null;
        try {
          policy = { start_date: 1.8e12, ...readPolicy(entry, "file").policy };
        } catch (error) {
          refused[file] = error.details[0];
          continue;
        }
        expect(schema20("policy")(policy), file).toEqual([]);
        expect(describeRules(policy.rules, { zoneName: () => "Z" }).join(), file).not.toMatch(/undefined|NaN|false/);
        for (const version of ["1.0", "1.2"]) {
          const older = toVersion(policy, version).policy;
          if (older) expect(rulesKeyOf(readPolicy(older).policy.rules), file).toBe(rulesKeyOf(policy.rules));
        }
      }
    }
    const reason =
      "rules.0.rate_recurrence: MDS 2.0 allows only each_time_unit or per_complete_time_unit in a time rule";
    expect(files).toHaveLength(69);
    expect(refused).toEqual({
      "1.2/tiered-parking-fees-total.json": reason,
      "1.2/responses/tiered-parking-fees-total.json": reason,
      "2.0/tiered-parking-fees-total.json": reason,
    });
  });
});
