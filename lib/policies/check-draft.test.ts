import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { admin, planner, publishedZone } from "@/testing/zones";
import { checkUnsavedRules } from "./check-draft";
import { savedAsMds } from "./read-as-mds";

const LIME = randomUUID();
const BIRD = randomUUID();
const at = (time) => Date.parse(time);
const codesOf = (findings) => findings.map(({ code }) => code);

async function city() {
  const app = await testApp();
  await updateSettings(app, admin, { timeZone: "America/New_York" });
  const boundary = { name: "City", geography_type: "municipal_boundary", geography_json: square(-77.1, 38.85, 0.2) };
  const whole = await publishedZone(app, boundary);
  const town = await publishedZone(app);
  const docks = await publishedZone(app, { name: "Docks", geography_json: square(-77.08, 38.87, 0.01) });
  const cap = (limit, zone, more = {}) => presetRules("fleet-cap", { limit, zones: zone ? [zone.id] : [], ...more });
  const check = (fields) => checkUnsavedRules(app, planner, fields);
  return { app, whole, town, docks, cap, check };
}

/** The warnings that publishing asks to have acknowledged. */
async function warningsAtGate(app, ...drafts) {
  const refusal = await publishPolicies(app, admin, { drafts }).catch((error) => error);
  return refusal.details ?? [];
}

describe("days that never meet the dates", () => {
  // 5 January 2036 is a Saturday.
  const weekend = { start_date: at("2036-01-05T00:00-05:00"), end_date: at("2036-01-07T00:00-05:00") };
  const evening = (day) => ({ start_date: at(`${day}T18:00-05:00`), end_date: at(`${day}T22:00-05:00`) });

  test.each([
    ["Mondays, for one weekend", { days: ["mon"] }, weekend, true],
    ["Friday evenings, for one weekend", { days: ["fri"], from: "20:00", until: "00:00" }, weekend, true],
    ["Friday nights, which run into it", { days: ["fri"], from: "20:00", until: "02:00" }, weekend, false],
    ["Sunday's last hour, which is Monday in UTC", { days: ["sun"], from: "23:00", until: "00:00" }, weekend, false],
    ["one of two times", { days: ["sat"], moreTimes: [{ days: ["tue"] }] }, weekend, true],
    ["Mondays, with no end", { days: ["mon"] }, { start_date: weekend.start_date }, false],
    [
      "mornings, on evenings",
      { from: "07:00", until: "09:00" },
      { dates: ["2036-01-05", "2036-03-01"].map(evening) },
      true,
    ],
    ["Mondays, on two Saturdays", { days: ["mon"] }, { dates: ["2036-01-05", "2036-03-01"].map(evening) }, true],
    [
      "Mondays, on a Saturday and a Monday",
      { days: ["mon"] },
      { dates: ["2036-01-05", "2036-03-03"].map(evening) },
      false,
    ],
  ])("%s", async (_, hours, dates, isWarned) => {
    const { town, check } = await city();
    const rules = presetRules("no-riding", { zones: [town.id], ...hours });
    expect(codesOf(await check({ rules, ...dates }))).toEqual(isWarned ? ["days-miss-dates"] : []);
  });

  test("are met on import and on publishing too", async () => {
    const { app, town } = await city();
    const fields = { name: "Ban", rules: presetRules("no-riding", { zones: [town.id], days: ["mon"] }), ...weekend };
    const [imported] = await importPolicies(app, admin, { document: [fields], dryRun: true });
    expect(codesOf(imported.warnings)).toEqual(["days-miss-dates"]);
    expect(await warningsAtGate(app, await draftPolicy(app, [], fields))).toEqual([
      expect.stringContaining("(Monday) never fall within its dates"),
    ]);
  });
});

describe("a provider's own cap above a general one", () => {
  test("is warned of only where the general one counts the same vehicles", async () => {
    const { app, whole, town, docks, cap, check } = await city();
    const ends = at("2036-01-01T00:00Z");
    const general = await publishedPolicy(app, [], { name: "Town cap", rules: cap(500, town), end_date: ends });
    const forLime = (rules, fields = {}) => check({ rules, provider_ids: [LIME], ...fields });

    expect(await forLime(cap(1000, town))).toMatchObject([
      { code: "cap-above-general", message: expect.stringContaining("1,000 is above the cap of 500 in “Town cap”") },
    ]);
    expect(await forLime(cap(500, town))).toEqual([]);
    expect(await forLime(cap(1000, docks))).toEqual([]);
    expect(await forLime(cap(1000, whole))).toEqual([]);
    expect(await forLime(cap(1000, town), { start_date: ends })).toEqual([]);
    expect(await forLime(cap(1000, town), { prev_policies: [general.policy_id] })).toEqual([]);
    expect(codesOf(await forLime(cap(1000, town), { mode_id: "car-share" }))).not.toContain("cap-above-general");
    expect(await check({ rules: cap(1000, town) })).toEqual([]);
  });

  test("is found under a cap on the whole city, between shares, and from either side", async () => {
    const { app, town, cap, check } = await city();
    await publishedPolicy(app, [], {
      name: "Lime's cap",
      rules: cap(40, town, { isShare: true }),
      provider_ids: [LIME],
    });
    const lower = cap(25, null, { isShare: true });
    expect(await check({ rules: lower })).toMatchObject([{ message: expect.stringContaining("own cap is 40%") }]);
    expect(await check({ rules: lower, provider_ids: [LIME, BIRD] })).toHaveLength(1);
    expect(await check({ rules: lower, provider_ids: [BIRD] })).toEqual([]);
    expect(await check({ rules: cap(25, null) })).toEqual([]);
  });

  test("is found between two drafts that are published together", async () => {
    const { app, cap } = await city();
    const own = await draftPolicy(app, [], { name: "Own", rules: cap(800, null), provider_ids: [LIME] });
    const general = await draftPolicy(app, [], { name: "General", rules: cap(500, null) });
    expect((await warningsAtGate(app, own, general)).join()).toContain("800 is above the cap of 500 in “General”");
  });
});

test("a rule for the whole city says what to do while there is no boundary", async () => {
  const rules = presetRules("slow-zone", { limit: 20 });
  expect(await checkUnsavedRules(await testApp(), planner, { rules })).toMatchObject([
    { code: "no-boundary", message: expect.stringContaining("Municipal boundary") },
  ]);
  expect(await (await city()).check({ rules })).toEqual([]);
});

test("the Policy Author API answers with each warning that the form shows", async () => {
  const { app, town, cap, check } = await city();
  await publishedPolicy(app, [], { rules: cap(500, null) });
  const [own] = cap(800, town);
  const fields = {
    provider_ids: [LIME],
    ...{ start_date: at("2036-01-05T00:00-05:00"), end_date: at("2036-01-06T00:00-05:00") },
    rules: [
      own,
      ...cap(9, town, { days: ["mon"] }),
      { ...own, rule_id: randomUUID(), states: { removed: ["trip_end"] } },
    ],
  };
  const inForm = await check(fields);
  expect(codesOf(inForm)).toEqual(["masked-rule", "impossible-state", "days-miss-dates", "cap-above-general"]);
  const { body } = await savedAsMds(app, planner, "2.0", await draftPolicy(app, [], fields));
  expect(body.warnings).toEqual(
    expect.arrayContaining(inForm.map(({ field, message, code }) => `${field}: ${message} (${code})`)),
  );
});
