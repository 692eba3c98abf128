import { expect, onTestFinished, test, vi } from "vitest";
import { openApp } from "@/lib/app";
import { CACHE_BYTES } from "@/lib/cache/cache";
import { loadConfig } from "@/lib/config";
import { POOLS } from "@/lib/jobs/pool";
import { LIMITS } from "@/lib/limits";
import { FeedServer } from "@/lib/server/serve-feed";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { askFeed, readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones, FREE, gbfsRuleAt, readGbfs, readRuleMap } from "@/testing/rule-views";
import { HOUR, MINUTE } from "@/testing/time";
import { answerFeed } from "./answer";
import { buildAhead } from "./build-ahead";

const GBFS = "/gbfs/geofencing_zones.json";

/** Until the result is called, every job overruns its time. No worker is sent its job, or a warm one might answer first. */
function failJobs() {
  const { jobSeconds } = LIMITS;
  const takeWorker = POOLS.staff.takeWorker.bind(POOLS.staff);
  const unheard = vi
    .spyOn(POOLS.staff, "takeWorker")
    .mockImplementation(() => Object.assign(takeWorker(), { send: () => true }));
  const mend = () => {
    unheard.mockRestore();
    Object.assign(LIMITS, { jobSeconds });
  };
  onTestFinished(mend);
  Object.assign(LIMITS, { jobSeconds: 0 });
  return mend;
}

test("with vehicle_type, each GBFS zone has one rule and no type ids", async () => {
  const app = await testApp();
  const [west, east] = await adoptedZones(app, [box(0, 0, 200, 100), box(100, 0, 300, 100)]);
  await adoptedPolicies(app, [
    { rules: presetRules("no-parking", { zones: [west], vehicleTypes: SCOOTERS }) },
    { rules: presetRules("slow-zone", { zones: [east], limit: 10, unit: "kph" }) },
  ]);
  const rulesOf = async (query) => (await readGbfs(app, query)).map(({ properties }) => properties.rules);
  const noParking = { ride_end_allowed: false };
  const slow = { maximum_speed_kph: 10 };
  expect((await rulesOf("")).map((rules) => rules.length).sort()).toEqual([1, 1, 2]);
  expect(await rulesOf("?vehicle_type=bicycle")).toEqual([[{ ...FREE, ...slow }]]);
  expect(await rulesOf("?vehicle_type=scooter_seated")).toEqual([
    [{ ...FREE, ...noParking }],
    [{ ...FREE, ...noParking, ...slow }],
    [{ ...FREE, ...slow }],
  ]);
  const { status, body } = await readFeed(app, `${GBFS}?vehicle_type=scooter`);
  expect([status, body.error_details]).toEqual([400, [expect.stringMatching(/^vehicle_type: .*scooter_standing/)]]);
});

test("the map of a date holds the zones and rules of that date alone", async () => {
  const app = await testApp();
  const [year2021, year2022, year2023] = [2021, 2022, 2023].map((year) => Date.UTC(year, 0));
  const [old] = await adoptedZones(app, [box(0, 0, 100, 100)], { name: "Old" });
  await adoptedZones(app, [box(0, 0, 200, 200)], { name: "New", prevIds: [old], effectiveDate: year2022 });
  await adoptedPolicies(app, [
    { start_date: year2021, end_date: year2023, rules: presetRules("no-riding", { zones: [old] }) },
  ]);
  const shown = async (date) => [
    (await readFeed(app, `/map/zones.json?at=${date}`)).body.zones.map(({ name }) => name),
    (await readRuleMap(app, `?at=${date}`))(at(50, 50)),
  ];
  expect(await shown(0)).toEqual([[], []]);
  expect(await shown(year2021 - 1)).toEqual([["Old"], []]);
  expect(await shown(year2021)).toEqual([["Old"], ["no-riding"]]);
  expect(await shown(year2022)).toEqual([["Old", "New"], ["no-riding"]]);
  expect(await shown("now")).toEqual([["New"], []]);
  expect(Object.keys((await readFeed(app, "/map/zones.json")).body)).toEqual(["zones"]);
  expect((await readFeed(app, "/map/zones.json")).body.zones).toHaveLength(2);
  expect((await readFeed(app, "/map/zones.json?listed")).body.zones.map(({ name }) => name)).toEqual(["New"]);
  for (const path of ["/map/zones.json", "/map/rules.json"]) {
    expect((await readFeed(app, `${path}?at=soon`)).body.error_details).toEqual([expect.stringMatching(/^at: /)]);
  }
});

test("what was built ahead answers with the new rule once the clock changes it, and needs no job", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  await adoptedPolicies(app, [{ start_date: app.now() + HOUR, rules: presetRules("no-parking", { zones }) }]);
  const views = async () => [
    gbfsRuleAt(await readGbfs(app), at(50, 50)).ride_end_allowed,
    gbfsRuleAt(await readGbfs(app, "?vehicle_type=moped"), at(50, 50)).ride_end_allowed,
    (await readRuleMap(app))(at(50, 50)),
  ];
  await views();
  await buildAhead(app);
  failJobs();
  expect(await views()).toEqual([true, true, []]);
  app.skip(HOUR);
  expect(await views()).toEqual([false, false, ["no-parking"]]);
});

const FLEETS = ["bicycle", "moped", "scooter_standing", "scooter_seated"].flatMap((type) =>
  ["human", "electric", "electric_assist"].map((propulsion) => `?vehicle_type=${type}&propulsion_type=${propulsion}`),
);

test("the files of fleets that no rule tells apart are one body", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  const bodies = async () => {
    const pieces = [];
    for (const query of FLEETS) pieces.push((await askFeed(app, GBFS + query)).pieces);
    return new Set(pieces).size;
  };
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones }) }]);
  expect(await bodies()).toBe(1);
  await adoptedPolicies(app, [
    { name: "Scooters", rules: presetRules("no-riding", { zones, vehicleTypes: SCOOTERS }) },
  ]);
  expect(await bodies()).toBe(2);
  const mayRide = async (query) => gbfsRuleAt(await readGbfs(app, query), at(50, 50)).ride_through_allowed;
  expect(await Promise.all(FLEETS.map(mayRide))).toEqual(FLEETS.map((query) => !query.includes("scooter")));
});

test("where nothing fits in the cache, building ahead still comes to rest, and evicts nothing that is polled", async () => {
  const sizes = { ...CACHE_BYTES };
  onTestFinished(() => void Object.assign(CACHE_BYTES, sizes));
  Object.assign(CACHE_BYTES, { major: 14_000, view: 1, minorView: 1, ahead: 1 });
  const app = await testApp();
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  await adoptedPolicies(app, [
    { rules: presetRules("no-riding", { zones, vehicleTypes: SCOOTERS }) },
    { start_date: app.now() + HOUR, rules: presetRules("no-parking", { zones }) },
  ]);
  const buildsOf = async (work) => {
    const before = app.cache.builds;
    await work();
    return app.cache.builds - before;
  };
  const pollAll = () => Promise.all(FLEETS.map((query) => readGbfs(app, query)));
  await buildAhead(app);
  await pollAll();
  expect(await buildsOf(() => buildAhead(app))).toBeGreaterThan(0);
  expect(await buildsOf(() => buildAhead(app))).toBe(0);
  for (const path of ["/map/zones.json", "/map/rules.json", "/gis/rules.geojson", "/map/zones.json?at=1"])
    await readFeed(app, path);
  expect(await buildsOf(pollAll)).toBe(0);
});

test("the server repeats no answer past the instant at which the clock changes a rule", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  await adoptedPolicies(app, [{ start_date: app.now() + HOUR, rules: presetRules("no-parking", { zones }) }]);
  const server = new FeedServer(app, answerFeed);
  const request = { method: "GET", url: GBFS, headers: {} };
  const response = { writeHead() {}, write() {}, end() {} };
  const isRepeated = async () => (await server.serve(request, response)) && server.repeat(request, response);
  await vi.waitUntil(isRepeated, { interval: 5, timeout: 10_000 });
  app.skip(HOUR);
  expect(server.repeat(request, response)).toBe(false);
});

test("a cut that fails is not started again by the next poll, but is after some minutes", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones }) }]);
  const mend = failJobs();
  expect(await readFeed(app, GBFS)).toMatchObject({
    status: 503,
    body: { error_description: expect.stringContaining("longer than the limit") },
  });
  mend();
  const statuses = async () => [(await readFeed(app, GBFS)).status, (await readFeed(app, "/map/rules.json")).status];
  expect(await statuses()).toEqual([503, 503]);
  app.skip(6 * MINUTE);
  expect(await statuses()).toEqual([200, 200]);
});

test("an instance that amends its cut serves the same bytes as one that cuts afresh", async () => {
  const app = await testApp();
  const bays = [1, 2, 3, 4, 5].map((number) => box(number * 100, 50, number * 100 + 6, 53));
  const [city, park, ...ids] = await adoptedZones(app, [box(0, 0, 900, 900), box(250, -50, 650, 200), ...bays]);
  const parkIn = (zones) => presetRules("park-only-here", { zones, around: [city] });
  const [first] = await adoptedPolicies(app, [
    { rules: parkIn(ids.slice(0, 4)) },
    { rules: presetRules("slow-zone", { zones: [park], limit: 8 }) },
  ]);
  const tags = (instance) =>
    Promise.all([GBFS, "/map/rules.json"].map(async (path) => (await readFeed(instance, path)).headers.ETag));
  const before = await tags(app);
  await adoptedPolicies(app, [
    { start_date: app.now() - HOUR, prev_policies: [first.policy_id], rules: parkIn(ids.slice(1)) },
  ]);
  const other = await openApp(loadConfig(app.env), app.now);
  const amended = await tags(app);
  const fresh = await tags(other).finally(() => other.db.close());
  expect(amended).toEqual(fresh);
  expect(amended.filter((tag) => before.includes(tag))).toEqual([]);
});

test("the map's rules are all of them for a key that names no jurisdiction", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones }) }]);
  const { body } = await readFeed(app, "/map/rules.json");
  for (const key of ["nowhere", ""])
    expect(await readFeed(app, `/map/rules.json?jurisdiction=${key}`)).toMatchObject({ status: 200, body });
});
