import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { parsePlace } from "@/lib/words/place";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishPolicy, readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones, cityWith, FREE, gbfsRuleAt, readGbfs, readRuleMap } from "@/testing/rule-views";
import { hasShared, sharedPath } from "@/testing/shared";
import { HOUR } from "@/testing/time";
import { readSpot } from "./read-spot";

const sentences = (rules) => rules.map(({ sentence }) => sentence);

test("a bay is not shown as allowed where another policy bans parking", async () => {
  const [app, city, bay, otherBay, square] = await cityWith(
    box(200, 200, 206, 203),
    box(800, 800, 806, 803),
    box(100, 100, 300, 300),
  );
  await adoptedPolicies(app, [
    { rules: presetRules("park-only-here", { zones: [bay, otherBay], around: [city] }) },
    { name: "Market day", rules: presetRules("no-parking", { zones: [square] }) },
  ]);
  const map = await readRuleMap(app);
  expect([map(at(203, 201)), map(at(803, 801))]).toEqual([["no-parking"], ["parking-allowed"]]);
  const { zones } = (await readFeed(app, "/map/rules.json")).body.map;
  expect(zones.find(({ ids }) => ids.includes(bay))).toMatchObject({ outcomes: ["no-parking"], isMixed: false });
  const { summary, rules } = await readSpot(app, at(203, 201), app.now());
  expect(summary.parking).toBe("banned");
  expect(sentences(rules.now)).toEqual(["Vehicles may not be parked here."]);
  expect(rules.overridden).toMatchObject([{ effect: "allowed", overriddenBy: ["Market day"] }]);
});

test("“at most 100 downtown, none elsewhere” bans nothing downtown", async () => {
  const [app, city, downtown] = await cityWith(box(100, 100, 300, 300));
  const rules = [
    ...presetRules("fleet-cap", { zones: [downtown], limit: 100 }),
    ...presetRules("no-riding", { zones: [city] }),
  ];
  await adoptedPolicies(app, [{ rules }]);
  const inside = await readSpot(app, at(200, 200), app.now());
  const outside = await readSpot(app, at(500, 500), app.now());
  expect(inside.summary).toEqual({ parking: "free", riding: "free", outcomes: ["fleet-size"] });
  expect(inside.rules).toMatchObject({ now: [{ effect: "fleet-size" }], otherHours: [], overridden: [] });
  expect(outside.summary.riding).toBe("banned");
  const map = await readRuleMap(app);
  expect([map(at(200, 200)), map(at(500, 500))]).toEqual([["fleet-size"], ["no-riding"]]);
});

test("a spot outside the agency says so, and is given no all-clear", async () => {
  const [app, , park] = await cityWith(box(900, 100, 1100, 300));
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones: [park] }) }]);
  const spotAt = (east, north) => readSpot(app, at(east, north), app.now());
  expect(await spotAt(5000, 500)).toMatchObject({ isOutsideAgency: true, summary: null });
  expect(await spotAt(500, 500)).toMatchObject({ isOutsideAgency: false, summary: { parking: "free" } });
  expect(await spotAt(1050, 200)).toMatchObject({ isOutsideAgency: true, summary: { parking: "banned" } });
});

test("the agency's ground follows its boundary's next version, both ahead of time and once it is in force", async () => {
  const [app, city] = await cityWith();
  const annexation = app.now() + HOUR;
  const next = { type: "municipal_boundary", prevIds: [city], effectiveDate: annexation };
  await adoptedZones(app, [box(0, 0, 2000, 1000)], next);
  const isOutside = async (time) => (await readSpot(app, at(1500, 500), time)).isOutsideAgency;
  expect([await isOutside(app.now()), await isOutside(annexation)]).toEqual([true, false]);
  app.skip(2 * HOUR);
  expect([await isOutside(annexation - 1), await isOutside(app.now())]).toEqual([true, false]);
});

test("a spot waits its turn among anonymous callers, and gives it up when its caller leaves", async () => {
  const [app] = await cityWith();
  const turn = new EventEmitter();
  const ahead = queueAnonymous("spot", undefined, () => once(turn, "over"));
  const caller = new AbortController();
  const [leaving, staying] = [caller.signal, undefined].map((signal) => readSpot(app, at(5, 5), app.now(), signal));
  await expect.poll(() => globalThis.zonebookQueues.spot.waiting).toBe(2);
  caller.abort();
  await expect(leaving).rejects.toThrow("cancelled");
  turn.emit("over");
  await ahead;
  expect((await staying).zones).toHaveLength(1);
});

test("with no known boundary, a spot in no zone is given no all-clear either", async () => {
  const app = await testApp();
  await adoptedPolicies(app, [
    { rules: presetRules("no-parking", { zones: await adoptedZones(app, [box(0, 0, 9, 9)]) }) },
  ]);
  expect(await readSpot(app, at(500, 500), app.now())).toMatchObject({ isOutsideAgency: false, summary: null });
});

test("a private policy leaves no trace at a spot or on the map", async () => {
  const [app, city, park] = await cityWith(box(100, 100, 300, 300));
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones: [park] }) }]);
  const time = app.now() + HOUR;
  const feeds = ["/map/rules.json", `/map/rules.json?at=${time}`, "/map/zones.json?at=now"];
  const seen = () => Promise.all([readSpot(app, at(200, 200), time), ...feeds.map((path) => readFeed(app, path))]);
  app.skip(60_000);
  const before = await seen();
  await publishPolicy(app, await draftPolicy(app, [{ id: city }], { private: true, provider_ids: [city] }));
  app.skip(HOUR);
  expect(await seen()).toEqual(before);
});

describe.skipIf(!hasShared)("the shared faulty policies", () => {
  const NO_VEHICLES = { ride_start_allowed: false, ride_end_allowed: false, ride_through_allowed: false };
  // biome-ignore format: one case a line
  test.each([
    ["ban-on-bikes-and-scooters", "banned", "banned", "no-riding", "bicycle", NO_VEHICLES],
    ["ban-on-drop-offs-only", "free", "free", "no-deploying", "bicycle", FREE],
    ["ban-on-electric-only", "partly", "partly", "no-riding-for-some", "bicycle&propulsion_type=human", FREE],
    ["bay-that-is-a-point", "banned", "free", "no-parking", "bicycle", { ...FREE, ride_end_allowed: false }],
    ["masked-by-a-speed-rule", "free", "limited", "slow", "bicycle", { ...FREE, maximum_speed_kph: 10 }],
    ["operating-area-as-a-time-rule", "partly", "partly", "no-riding-for-some", "scooter_standing", NO_VEHICLES],
    ["speed-of-zero", "free", "banned", "no-riding", "bicycle", { ...FREE, ride_through_allowed: false, maximum_speed_kph: 0 }],
    ["zero-cap-before-a-wider-cap", "banned", "banned", "no-riding", "bicycle", NO_VEHICLES],
  ])("%s has its right result in every view", async (name, parking, riding, outcome, vehicle, gbfs) => {
    const file = JSON.parse(readFileSync(sharedPath(`faults/policies/${name}.json`), "utf8"));
    const app = await testApp();
    for (const { geography_id: id, geography_json } of file.geographies) {
      await adoptedZones(app, [geography_json.features[0].geometry], { id });
    }
    await adoptedPolicies(app, file.policies);
    const place = parsePlace(file.spot.replace("_", ","));
    expect((await readSpot(app, place, app.now())).summary).toEqual({ parking, riding, outcomes: [outcome] });
    expect((await readRuleMap(app))(place)).toEqual([outcome]);
    expect(gbfsRuleAt(await readGbfs(app, `?vehicle_type=${vehicle}`), place)).toEqual(gbfs);
  });
});
