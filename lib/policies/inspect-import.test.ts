import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { importFiles } from "@/lib/imports/import-files";
import { formOf } from "@/lib/mds/policy/preset-form";
import { testApp } from "@/testing/app";
import { PARKED } from "@/testing/policies";
import { square } from "@/testing/shapes";
import { hasShared, sharedPath } from "@/testing/shared";
import { admin, publishedZone } from "@/testing/zones";
import { checkUnsavedRules } from "./check-draft";

const STREET = { ...PARKED, on_trip: [] };
const POINT = {
  type: "FeatureCollection",
  features: [{ type: "Feature", properties: {}, geometry: { type: "Point", coordinates: [-77.035, 38.905] } }],
};
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const storedRules = async (app, id) => JSON.parse((await app.db.read.policy.findUnique({ where: { id } })).body).rules;

async function town() {
  const app = await testApp();
  const zone = async (name, geography_json) => (await publishedZone(app, { name, geography_json })).id;
  const park = await zone("Park", square());
  const city = await zone("City", square(-77.05, 38.89, 0.05));
  const count = (more) => ({
    name: "R",
    rule_type: "count",
    rule_units: "devices",
    geographies: [park],
    states: STREET,
    ...more,
  });
  const time = (more) => count({ rule_type: "time", rule_units: "seconds", ...more });
  const policy = (rules, more) => ({
    ...{ policy_id: randomUUID(), name: "P", description: "D", start_date: 1.7e12, published_date: 1.6e12 },
    ...{ rules, ...more },
  });
  const adopt = async (document, more) => (await importPolicies(app, admin, { document, adopt: true, ...more }))[0];
  return { app, zone, park, city, count, time, policy, adopt };
}

test("import and adoption give the form's warnings, and an adoption records them", async () => {
  const { app, zone, city, count, time, policy, adopt } = await town();
  const post = await zone("Post", POINT);
  const far = await zone("Far", square(-76, 38));
  const speed = count({ rule_type: "speed", rule_units: "kph", maximum: 10, states: {} });
  const cases = [
    [
      [count({ maximum: 0 }), count({ geographies: [city], maximum: 900 })],
      "zero-cap",
      /bans vehicles from Park \(0.96\d km².*wider cap/,
    ],
    [[speed, time({ states: PARKED, maximum: 0 })], "masked-rule", /Clause 2 .* never applies/],
    [
      [count({ geographies: [post], states: PARKED }), count({ states: PARKED, maximum: 0 })],
      "zone-without-area",
      /“Post” is a point.*parking is allowed nowhere/,
    ],
    [[count({ states: { reserved: ["trip_end"] }, maximum: 0 })], "impossible-state", /leads to “available”/],
    [
      [time({ states: PARKED }), time({ geographies: [city], states: PARKED, maximum: 0 })],
      "outdated-preset",
      /parked correctly/,
    ],
    [[time({ states: { ...STREET, elsewhere: [] }, maximum: 0 })], "inverted-operating-area", /meant the opposite/],
  ];
  for (const [rules, code, message] of cases) {
    const document = policy(rules);
    const [drafted] = await importPolicies(app, admin, { document, dryRun: true });
    const adopted = await adopt(document);
    expect(adopted.warnings).toMatchObject([{ code, message: expect.stringMatching(message) }]);
    expect(drafted.warnings).toEqual(adopted.warnings);
    const inForm = await checkUnsavedRules(app, admin, { rules: await storedRules(app, adopted.id) });
    expect(inForm).toEqual(adopted.warnings);
    expect(JSON.parse((await app.db.read.policy.findUnique({ where: { id: adopted.id } })).findings)).toEqual(inForm);
  }
  for (const rules of [
    [count({ maximum: 100 }), count({ geographies: [city], maximum: 0 })],
    [count({ maximum: 0 }), count({ geographies: [far], maximum: 100 })],
    [time({ maximum: 0 })],
  ]) {
    expect((await adopt(policy(rules))).warnings).toEqual([]);
  }
});

test("each policy is said back", async () => {
  const { count, policy, adopt } = await town();
  const said = async (more) => (await adopt(policy([count({ maximum: 0, ...more })]))).sentences;
  expect(await said({ states: { available: ["provider_drop_off"] } })).toEqual([
    "Providers may not deploy vehicles in Park.",
  ]);
  expect(await said({ rule_type: "speed", rule_units: "mph", states: {} })).toEqual([
    "Vehicles may not be ridden in Park.",
  ]);
  expect(await said({ propulsion_types: ["electric"] })).toEqual([
    "Electric vehicles may not be ridden or parked in Park.",
  ]);
});

test("an operating area that bans itself can become a draft of the preset instead, once", async () => {
  const { app, park, time, policy, adopt } = await town();
  const document = policy([time({ name: "Operating area", maximum: 0, start_time: "22:00:00", end_time: "05:00:00" })]);
  const item = await adopt(document, { useSuggestions: [0] });
  expect(item.outcome).toBe("draft");
  expect(item.id).not.toBe(document.policy_id);
  expect(item.suggestion.sentences).toEqual([
    "Vehicles may not be ridden or parked anywhere except in Park, 22:00 to 05:00.",
  ]);
  expect(formOf(await storedRules(app, item.id))).toMatchObject({
    preset: "operating-area",
    zones: [park],
    from: "22:00",
  });
  expect((await adopt(document, { useSuggestions: [0] })).outcome).toBe("unchanged");
});

test("what cannot be carried is refused, and a mend that changes the meaning is a warning", async () => {
  const { count, policy, adopt } = await town();
  const read = (change, more) => adopt(policy([count({ maximum: 5, ...change })], more), { dryRun: true });
  for (const [change, more, field] of [
    [{ accessibility_options: ["adaptive"] }, {}, "rules.0.accessibility_options"],
    [{ maximun: 0 }, {}, "rules.0.maximun"],
    [{ statuses: { trip: [] } }, {}, "rules.0.statuses"],
    [{ rule_units: "percent" }, {}, "rules.0.rule_units"],
    [{ rule_type: "user", rule_units: "mph" }, {}, "rules.0.rule_units"],
    [{}, { provider_id: randomUUID() }, "provider_id"],
    [{}, { mode: "ferry" }, "mode_id"],
  ]) {
    expect(await read(change, more)).toMatchObject({
      outcome: "refused",
      notes: [expect.stringContaining(`${field}: `)],
    });
  }
  for (const change of [
    { states: undefined },
    { geographies: [] },
    { rule_units: "seconds" },
    { maximum: null, rate_amount: 5 },
    { states: { available: ["service_start"] } },
  ]) {
    expect(codesOf(await read(change))).toEqual(["meaning-changed"]);
  }
  for (const change of [
    { color: "red" },
    { accessibility_options: [] },
    { rule_units: "vehicles" },
    { statuses: STREET },
  ]) {
    expect(await read(change, { author: "Ann" })).toMatchObject({ outcome: "adopted", warnings: [] });
  }
});

describe.skipIf(!hasShared)("the shared faults", () => {
  const adopted = (sentences, ...warnings) => ({ outcome: "adopted", sentences, warnings });
  const refused = (reason) => ({ outcome: "refused", notes: [expect.stringMatching(reason)] });
  const saying = (pattern) => ({ message: expect.stringMatching(pattern) });
  const RESULTS = {
    "accessibility-options": refused(/accessibility_options: .*cannot carry/),
    "per-cent": refused(/"percent" is not a number of vehicles/),
    "ban-on-bikes-and-scooters": adopted([
      "Scooters and bicycles may not be ridden or parked in ban-on-bikes-and-scooters.",
    ]),
    "ban-on-drop-offs-only": adopted(["Providers may not deploy vehicles in ban-on-drop-offs-only."]),
    "ban-on-electric-only": adopted(["Electric vehicles may not be ridden or parked in ban-on-electric-only."]),
    "speed-of-zero": adopted(["Vehicles may not be ridden in speed-of-zero."]),
    "bay-that-is-a-point": adopted(expect.any(Array), { ...saying(/parking is allowed nowhere/), fixes: ["buffer"] }),
    "masked-by-a-speed-rule": adopted(expect.any(Array), saying(/Clause 2 .* never applies/)),
    "operating-area-as-a-time-rule": {
      ...adopted(expect.any(Array), saying(/literally.* bans .* the opposite/)),
      suggestion: {
        sentences: ["Scooters may not be ridden or parked anywhere except in operating-area-as-a-time-rule."],
      },
    },
    "zero-cap-before-a-wider-cap": adopted(
      [
        "Vehicles may not be ridden or parked in zero-cap-before-a-wider-cap.",
        "Each provider may have at most 3,000 vehicles in Wide.",
      ],
      saying(/bans vehicles .* count against the wider cap/),
    ),
  };

  test("each give their right result before they are adopted", async () => {
    const app = await testApp();
    const results = {};
    for (const name of readdirSync(sharedPath("faults/policies")).filter((file) => file.endsWith(".json"))) {
      const { geographies, policies } = JSON.parse(readFileSync(sharedPath(`faults/policies/${name}`), "utf8"));
      const bytes = Buffer.from(JSON.stringify({ version: "2.0.0", geographies }));
      await importFiles(app, admin, [{ name, bytes }], { adopt: true });
      [results[name.replace(".json", "")]] = await importPolicies(app, admin, {
        document: { policies },
        adopt: true,
        dryRun: true,
      });
    }
    expect(results).toMatchObject(RESULTS);
  });
});
