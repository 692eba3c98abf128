import { expect, test } from "vitest";
import { requestChange } from "@/lib/adapters/requests";
import { describeRules } from "@/lib/mds/policy/sentence";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { readSpot } from "@/lib/policies/read-spot";
import { hiredVehiclesPhrase } from "@/lib/rules/bays";
import { nearestBays } from "@/lib/rules/nearest-bay";
import { createSet } from "@/lib/sets/create";
import { FIXED_WORDS } from "@/lib/words/messages";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { publishedPolicy, readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones, readRuleMap } from "@/testing/rule-views";
import { DAY } from "@/testing/time";
import { admin } from "@/testing/zones";
import { readRule } from "./read-rule";
import { readZone } from "./read-zone";

const IN_NEAR_BAY = at(103, 101);

/** "Zone 1" is the nearer bay to the corner of the city, and "Zone 2" the further. */
async function city(fields = {}) {
  const app = await testApp();
  const around = await adoptedZones(app, [box(0, 0, 1000, 1000)], { name: "City" });
  const [near, far] = await adoptedZones(app, [box(100, 100, 106, 103), box(500, 500, 506, 503)], fields);
  const [market] = await adoptedZones(app, [box(5, 5, 200, 200)], { name: "Market" });
  const [allow, ban] = presetRules("park-only-here", { zones: [near, far], around });
  const limit = (zones, hours) => presetRules("parking-limit", { zones, limit: hours });
  return { app, around, near, far, market, allow, ban, limit };
}

/** As the public map works it out: each bay, and for whom if not for all. */
async function baysFrom(app, place = at(10, 10)) {
  const { map } = (await readFeed(app, "/map/rules.json")).body;
  const { zones } = (await readFeed(app, "/map/zones.json?at=now")).body;
  const { barred } = await readSpot(app, place, app.now());
  const said = ({ zone, vehicles }) => [zone.name, hiredVehiclesPhrase(vehicles, FIXED_WORDS) ?? "all"].join(": ");
  return nearestBays(map, zones, place, barred).map(said);
}

const only = (rule, fields) => ({ ...rule, ...fields, rule_id: crypto.randomUUID() });

test.each([
  ["the bay has a time limit", (c) => [[c.allow, c.ban], c.limit([c.near], 2)], ["Zone 1: all"]],
  ["a time limit is what makes it a bay", (c) => [[...c.limit([c.near], 2), c.ban]], ["Zone 1: all"]],
  ["the city has a 72-hour limit", (c) => [[c.allow, c.ban], c.limit(c.around, 72)], ["Zone 1: all"]],
  [
    "the nearer is for scooters",
    (c) => [
      [
        only(c.allow, { geographies: [c.near], vehicle_types: SCOOTERS }),
        only(c.allow, { geographies: [c.far] }),
        c.ban,
      ],
    ],
    ["Zone 1: scooters", "Zone 2: bicycles, cargo bicycles and mopeds"],
  ],
  [
    "another rule keeps what has a motor out of the nearer",
    (c) => [
      [c.allow, c.ban],
      [only(c.ban, { geographies: [c.market], propulsion_types: ["electric", "electric_assist"] })],
    ],
    ["Zone 1: human-powered bicycles", "Zone 2: scooters, cargo bicycles, mopeds and electric-assist bicycles"],
  ],
  [
    "only bicycles must use bays",
    (c) => [[c.allow, c.ban].map((rule) => only(rule, { vehicle_types: ["bicycle"] }))],
    ["Zone 1: bicycles"],
  ],
])("the nearest bay is right when %s", async (_how, policiesOf, expected) => {
  const parts = await city();
  await adoptedPolicies(
    parts.app,
    policiesOf(parts).map((rules) => ({ rules })),
  );
  expect(await baysFrom(parts.app)).toEqual(expected);
});

test.each([
  ["stop", ["Zone 2: all"]],
  ["policy_zone", []],
])("a %s with a time limit and no ban around it", async (type, expected) => {
  const { app, near, far, market, limit } = await city({ type });
  await adoptedPolicies(app, [
    { rules: limit([near, far], 2) },
    { rules: presetRules("no-parking", { zones: [market] }) },
  ]);
  expect(await baysFrom(app)).toEqual(expected);
});

test("under a city's time limit a bay is still drawn as one", async () => {
  const { app, around, allow, ban, limit } = await city();
  await adoptedPolicies(app, [{ rules: [allow, ban] }, { rules: limit(around, 72) }]);
  expect((await readRuleMap(app))(IN_NEAR_BAY)).toEqual(["parking-allowed", "parking-limit"]);
});

test.each([
  [undefined, "Other vehicles may not be parked here.", "Otherwise, vehicles may not be parked in there."],
  [
    [...SCOOTERS, "bicycle"],
    "Bicycles may not be parked here.",
    "Otherwise, scooters and bicycles may not be parked in there.",
  ],
])("in a bay for scooters, the ban on %s does not contradict it", async (banned, atSpot, inRule) => {
  const { app, allow, ban } = await city();
  const rules = [only(allow, { vehicle_types: SCOOTERS }), only(ban, { vehicle_types: banned })];
  await adoptedPolicies(app, [{ rules }]);
  const sentencesAt = async (place) =>
    (await readSpot(app, place, app.now())).rules.now.map(({ sentence }) => sentence);
  expect(await sentencesAt(IN_NEAR_BAY)).toEqual([atSpot, "Scooters may be parked here."]);
  expect(await sentencesAt(at(10, 10))).toEqual([expect.stringMatching(/^(Vehicles|Scooters and bicycles) may not/)]);
  expect(describeRules(rules, { zoneName: () => "there" })[1]).toBe(inRule);
});

test("a closed bay's page says so on the dates of its closure, which may be prolonged", async () => {
  const { app, around, near, far } = await city();
  const set = await createSet(app, admin, { name: "Bays", zoneIds: [near, far] });
  await publishedPolicy(app, [], { name: "Bays", rules: presetRules("park-only-here", { zones: [set.id], around }) });
  const today = app.now();
  const day = (count) => today + count * DAY;
  const close = (start, end) =>
    requestChange(app, admin, {
      wish: { action: "change-members", kind: "set", id: set.id, close: { zoneIds: [near], start, end } },
    });
  await close(day(1), day(3));
  const pageOn = (count) => readZone(app, near, FIXED_WORDS, day(count));
  expect(await pageOn(2)).toMatchObject({
    closedUntil: day(3),
    policies: { inForce: [{ name: "Closed: Zone 1" }], overridden: [{ name: "Bays" }], outcomes: ["no-parking"] },
  });
  expect(await pageOn(4)).toMatchObject({
    closedUntil: undefined,
    policies: { inForce: [{ name: "Bays" }], overridden: [], outcomes: ["parking-allowed"] },
  });

  app.skip(2 * DAY);
  await close(day(3), day(6));
  expect(await pageOn(2)).toMatchObject({
    closedUntil: day(6),
    policies: { inForce: [{ until: day(6) }], coming: [] },
  });
  const ban = [...(await currentPolicyCatalog(app)).values()].find(({ name }) => name === "Closed: Zone 1");
  expect((await readRule(app, ban.policy_id, FIXED_WORDS)).period).toEqual({ start: day(1), end: day(6) });
});

test("so does the page of a bay inside another zone's ban, and not that of a bay outside it", async () => {
  const { app, near, far, market, allow, ban } = await city();
  const closure = { name: "Market day", rules: presetRules("no-riding", { zones: [market] }) };
  await adoptedPolicies(app, [{ name: "Bays", rules: [allow, ban] }, closure]);
  expect((await readZone(app, near, FIXED_WORDS)).policies).toMatchObject({
    inForce: [],
    around: [{ name: "Market day" }],
    overridden: [{ name: "Bays", overriddenBy: ["Market day"] }],
  });
  expect((await readZone(app, far, FIXED_WORDS)).policies).toMatchObject({ inForce: [{ name: "Bays" }], around: [] });
});
