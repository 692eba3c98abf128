import { expect, test } from "vitest";
import { addBay } from "@/lib/sets/add-bay";
import { createSet } from "@/lib/sets/create";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishPolicy } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { HOUR } from "@/testing/time";
import { admin, draftZone, person, publishedZone } from "@/testing/zones";
import { readSetDetails } from "./read-sets";
import { rulesByZone } from "./rules-by-zone";

const WEEK = 7 * 24 * HOUR;

async function city() {
  const app = await testApp();
  const shapes = [box(0, 0, 1000, 1000), box(100, 100, 106, 103), box(300, 300, 500, 500), box(600, 600, 800, 800)];
  const [whole, bay, market, park] = await adoptedZones(app, shapes);
  const rulingOf = async (id, actor = admin) =>
    (await rulesByZone(app, actor)).find(({ zoneIds }) => zoneIds.includes(id));
  return { app, whole, bay, market, park, rulingOf };
}

test("a zone has the names and the tone of the rules that name it, and one that none names has nothing", async () => {
  const { app, whole, bay, market, park, rulingOf } = await city();
  await adoptedPolicies(app, [
    { name: "Bays", rules: presetRules("park-only-here", { zones: [bay], around: [whole] }) },
    { name: "Slow", rules: presetRules("slow-zone", { zones: [market] }) },
    { name: "Stalls", rules: presetRules("no-parking", { zones: [market] }) },
    { name: "Over", rules: presetRules("no-riding", { zones: [park] }), end_date: app.now() - HOUR },
  ]);
  expect(await rulingOf(bay)).toEqual({ zoneIds: [bay], names: ["Bays"], tone: "parking-allowed" });
  expect(await rulingOf(whole)).toEqual({ zoneIds: [whole], names: ["Bays"], tone: "no-parking-except" });
  expect(await rulingOf(market)).toEqual({ zoneIds: [market], names: ["Slow", "Stalls"], tone: "no-parking" });
  expect(await rulingOf(park)).toBeUndefined();
});

test("a zone whose rules are weeks away has all their names, and the tone and start of the first, until that has come", async () => {
  const { app, market, park, rulingOf } = await city();
  const start = app.now() + 3 * WEEK;
  await adoptedPolicies(app, [
    { name: "Later", rules: presetRules("slow-zone", { zones: [park] }), start_date: start + WEEK },
    { name: "Fair", rules: presetRules("no-riding", { zones: [park, market] }), start_date: start },
  ]);
  const first = { tone: "no-riding", startsAt: start };
  expect(await rulingOf(park)).toEqual({ zoneIds: [park], names: ["Fair", "Later"], ...first });
  expect(await rulingOf(market)).toEqual({ zoneIds: [market], names: ["Fair"], ...first });
  app.skip(3 * WEEK + HOUR);
  expect(await rulingOf(park)).toEqual({ zoneIds: [park, market], names: ["Fair"], tone: "no-riding" });
});

test("a rule that waits for a zone's planned version is on the row of the present one", async () => {
  const { app, park, rulingOf } = await city();
  const start = app.now() + 2 * WEEK;
  const next = await publishedZone(app, { prev_geographies: [park], effective_date: app.now() + WEEK });
  await publishPolicy(app, await draftPolicy(app, [next], { start_date: start }));
  expect(await rulingOf(park)).toMatchObject({ names: ["No riding"], startsAt: start });
});

test("a private rule is told only to those who may see it", async () => {
  const { app, park, rulingOf } = await city();
  await addJurisdiction(app, "north");
  await publishPolicy(app, await draftPolicy(app, [{ id: park }], { private: true, provider_ids: [park] }));
  expect(await rulingOf(park)).toMatchObject({ names: ["No riding"] });
  expect(await rulingOf(park, person("planner", "of the north", ["north"]))).toBeUndefined();
});

test("a set is one of bays by its rules or its zones, whatever it is called", async () => {
  const { app, whole, bay, market, park } = await city();
  const setOf = async (name, zoneIds) => (await createSet(app, admin, { name, zoneIds })).id;
  const holdsBays = async (id) => (await readSetDetails(app, admin, id)).holdsBays;

  const properties = { capacity: 400 };
  const features = [{ type: "Feature", properties, geometry: box(0, 700, 150, 850) }];
  const school = await draftZone(app, { geography_json: { type: "FeatureCollection", features } });
  expect(await holdsBays(await setOf("Schools", [school.id]))).toBe(false);

  const parks = await setOf("Parking bays", [market, park]);
  await draftPolicy(app, [], { rules: presetRules("no-parking", { zones: [parks] }) });
  expect(await holdsBays(parks)).toBe(false);

  const corrals = await setOf("Corrals", [bay]);
  expect(await holdsBays(corrals)).toBe(false);
  await draftPolicy(app, [], { rules: presetRules("park-only-here", { zones: [corrals], around: [whole] }) });
  expect(await holdsBays(corrals)).toBe(true);

  for (const fields of [{ capacity: 8 }, { type: "stop" }]) {
    const drawn = await setOf(JSON.stringify(fields), []);
    await addBay(app, admin, drawn, { name: "Library", places: [at(50, 50)], width: 6, ...fields });
    expect(await holdsBays(drawn)).toBe(true);
  }
});
