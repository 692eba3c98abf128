import { expect, test } from "vitest";
import { previewChange } from "@/lib/adapters/change-dates";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { endPolicy } from "@/lib/adapters/end-policy";
import { listRequests, publishRequest, requestChange } from "@/lib/adapters/requests";
import { verifyLedger } from "@/lib/ledger/verify";
import { listRules } from "@/lib/policies/list-rules";
import { readSetDetails } from "@/lib/policies/read-sets";
import { previewSketch } from "@/lib/proposals/preview";
import { publishAtOnce } from "@/lib/proposals/publish";
import { nearestBays } from "@/lib/rules/nearest-bay";
import { createSet } from "@/lib/sets/create";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { schema20 } from "@/testing/mds-schemas";
import { presetRules } from "@/testing/policies";
import { publishedPolicy, readFeed } from "@/testing/published-policies";
import { adoptedZones, gbfsRuleAt, readGbfs } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { hasShared } from "@/testing/shared";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, person, planner, publish } from "@/testing/zones";

const SIDE = 0.00005;
const cornerOf = (index) => [-77.0398 + (index % 60) * 0.00016, 38.9002 + Math.floor(index / 60) * 0.00016];
const shapeAt = (corner) => square(...corner.map((degrees) => Number(degrees.toFixed(7))), SIDE);
const grid = (count) => Array.from({ length: count }, (_, index) => cornerOf(index));

/** A city in which "Park only here" is in force, with a bay at each corner. They are called "Zone 1" and so on. */
async function city(corners = grid(3), { fields = {}, jurisdiction } = {}) {
  const app = await testApp();
  await createJurisdictions(app, admin, { agency_key: "north", description: "North" });
  const around = await adoptedZones(app, [square().features[0].geometry], { name: "City" });
  const geometries = corners.map((corner) => shapeAt(corner).features[0].geometry);
  const bays = await adoptedZones(app, geometries);
  const set = await createSet(app, planner, { name: "Parking bays", zoneIds: bays, jurisdiction });
  const rules = presetRules("park-only-here", { zones: [set.id], around });
  await publishedPolicy(app, [], { name: "Bays", rules, ...fields });
  app.skip(HOUR);
  const wishOf = (members) => ({ action: "change-members", kind: "set", id: set.id, ...members });
  const change = (members, actor = admin) => requestChange(app, actor, { wish: wishOf(members) });
  const closing = (zoneIds, from = 0) => ({
    close: { zoneIds, start: app.now() + from * DAY, end: app.now() + (from + 7) * DAY },
  });
  return { app, bays, set, wishOf, change, closing };
}

const policiesOf = async (app, query = "") => (await readFeed(app, `/mds/2.0/policies${query}`)).body.policies;
const zoneOnMap = async (app, id) =>
  (await readFeed(app, `/map/zones.json?at=${app.now()}`)).body.zones.find((zone) => zone.id === id);

test("with 40 closures of 3,000 bays the list is at most twice its size, and one more bay adds no more", async () => {
  const { app, bays, wishOf, change, closing } = await city(grid(3000));
  const bytesOf = (policies) => JSON.stringify(policies).length;
  const addBay = async (index) => {
    const known = new Set((await policiesOf(app)).map(({ policy_id }) => policy_id));
    const { id } = await draftZone(app, { name: "New bay", geography_json: shapeAt(cornerOf(index)) });
    await change({ add: [id] });
    await publish(app, { id });
    const added = (await policiesOf(app)).filter(({ policy_id }) => !known.has(policy_id));
    app.skip(HOUR);
    return { id, added };
  };
  const first = await addBay(3000);
  // Both times, the new bay is then the 3,001st.
  await change({ remove: [first.id] });
  app.skip(HOUR);
  const withNone = await policiesOf(app, "?active_only=true");

  const closures = Array.from({ length: 40 }, (_, index) => closing([bays[index * 70]], 1 + 2 * index));
  // Most are one decision, which keeps the test quick.
  const changes = closures.slice(3).map(wishOf);
  await publishAtOnce(app, admin, { changes, basis: (await previewSketch(app, admin, { changes })).basis });
  for (const closure of closures.slice(0, 3)) await change(closure);
  const withClosures = await policiesOf(app, "?active_only=true");
  expect(withClosures).toHaveLength(41);
  expect(bytesOf(withClosures)).toBeLessThanOrEqual(2 * bytesOf(withNone));
  const second = await addBay(3001);
  expect(second.added).toHaveLength(1);
  expect(bytesOf(second.added)).toBeLessThanOrEqual(bytesOf(first.added));
});

test("a closure is confirmed and published as one ban, and staff see it on the set and not as a rule", async () => {
  const { app, bays, set, wishOf, change, closing } = await city();
  const closure = closing([bays[0]], 1);
  const { consequences } = (await previewChange(app, admin, { wish: wishOf(closure) })).outcome;
  expect(consequences.flatMap(({ sentences }) => sentences)).toEqual([
    expect.stringMatching(/^“Closed: Zone 1” applies from /),
  ]);
  const { id } = await change(closure);
  const { start: start_date, end: end_date } = closure.close;
  const description = "Vehicles may not be parked in Zone 1.";
  expect(await policiesOf(app)).toMatchObject([{ name: "Bays" }, { policy_id: id, description, start_date, end_date }]);
  expect((await listRules(app, admin)).map(({ policy }) => policy.name)).toEqual(["Bays"]);
  expect((await readSetDetails(app, admin, set.id)).closures).toMatchObject({ [bays[0]]: [{ end: end_date }] });
  await expect(endPolicy(app, admin, id, {})).rejects.toThrow("On the set's page");
  await expect(endPolicy(app, admin, id, { end_date: end_date - DAY })).rejects.toThrow("On the set's page");

  await change({ reopen: [bays[0]] });
  if (hasShared) expect((await policiesOf(app)).flatMap(schema20("policy"))).toEqual([]);
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);
});

test("residents see until when a bay is closed, whatever else names it, and are sent to another", async () => {
  const { app, bays, change, closing } = await city();
  await publishedPolicy(app, [], { name: "Slow", rules: presetRules("slow-zone", { zones: bays, limit: 8 }) });
  const closure = closing([bays[0]]);
  await change(closure);
  expect((await zoneOnMap(app, bays[0])).closedUntil).toBeUndefined();
  app.skip(21 * MINUTE);
  expect((await zoneOnMap(app, bays[0])).closedUntil).toBe(closure.close.end);
  expect((await readFeed(app, `/map/policies.json?at=${app.now()}`)).body.closed).toEqual([]);
  const { map } = (await readFeed(app, "/map/rules.json")).body;
  const { zones } = (await readFeed(app, `/map/zones.json?at=${app.now()}`)).body;
  expect(nearestBays(map, zones, cornerOf(0), ["bicycle"])[0].zone.id).toBe(bays[1]);

  await change({ reopen: [bays[0]] });
  expect((await zoneOnMap(app, bays[0])).closedUntil).toBeGreaterThan(app.now() + 19 * MINUTE);
  app.skip(21 * MINUTE);
  expect((await zoneOnMap(app, bays[0])).closedUntil).toBeUndefined();
});

test("ground that a closed bay shares with an open one, or that lies outside the ban, stays free", async () => {
  const [west, south] = cornerOf(0);
  const onBorder = [-77.04 - SIDE / 2, south];
  const { app, bays, wishOf, change, closing } = await city([[west, south], [west + SIDE / 2, south], onBorder]);
  await publishedPolicy(app, [], { name: "Slow", rules: presetRules("slow-zone", { zones: bays, limit: 8 }) });
  const closure = closing([bays[0], bays[2]]);
  expect((await previewSketch(app, admin, { changes: [wishOf(closure)] })).summary).toBeUndefined();
  const rowOfBays = async () => (await listRules(app, admin)).find(({ policy }) => policy.name === "Bays");
  const first = (await rowOfBays()).policy;
  await change(closure);
  app.skip(21 * MINUTE);
  const reissued = await rowOfBays();
  expect(reissued.policy.start_date).toBeGreaterThan(first.start_date);
  expect(reissued.since).toBe(first.start_date);
  const geofences = await readGbfs(app);
  const mayPark = ([x, y], share) =>
    gbfsRuleAt(geofences, [x + share * SIDE, y + SIDE / 2], "bicycle").ride_end_allowed;
  expect([mayPark([west, south], 0.25), mayPark([west, south], 0.75)]).toEqual([false, true]);
  expect([mayPark(onBorder, 0.25), mayPark(onBorder, 0.75)]).toEqual([true, false]);
  expect((await zoneOnMap(app, bays[2])).closedUntil).toBe(closure.close.end);
});

test("the public learns nothing of the ban that a private policy's closed bay gets", async () => {
  const fields = { private: true, provider_ids: ["63f13c48-34ff-49d2-aca7-cf6a5b6171c3"] };
  const { app, bays, change, closing } = await city(grid(3), { fields });
  expect((await change(closing([bays[0]], 1))).id).not.toBe(bays[0]);
  await change({ reopen: [bays[0]] });
  expect(await app.db.read.policy.count({ where: { private: true } })).toBe(3);
  expect(await policiesOf(app)).toEqual([]);
});

test("a closure needs a second person, and an admin who reaches the policy", async () => {
  const { app, bays, change, closing } = await city(grid(3), { jurisdiction: "north" });
  const limited = person("admin", "limited", ["north"]);
  await app.db.write(admin, ({ tx }) => tx.geography.updateMany({ data: { jurisdictionKey: "north" } }));
  await expect(change(closing([bays[0]]), limited)).rejects.toThrow("A policy outside your jurisdictions");

  await updateSettings(app, admin, { requireSecondPerson: true });
  expect(await change(closing([bays[0]]))).toMatchObject({ published: false });
  const [{ id }] = await listRequests(app, admin);
  await expect(publishRequest(app, admin, id, {})).rejects.toThrow("someone else publishes it");
  expect(await policiesOf(app)).toHaveLength(1);
  await publishRequest(app, person("admin", "second"), id, {});
  expect(await policiesOf(app)).toHaveLength(2);
});
