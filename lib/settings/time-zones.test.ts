import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { changeSettings } from "@/lib/adapters/change-settings";
import { readHistory } from "@/lib/changes/read-history";
import { verifyLedger } from "@/lib/ledger/verify";
import { readSpot } from "@/lib/policies/read-spot";
import { cancelProposal } from "@/lib/proposals/amend";
import { previewProposal, previewSketch } from "@/lib/proposals/preview";
import { publishAtOnce, publishStoredProposal } from "@/lib/proposals/publish";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones, readGbfs, readRuleMap } from "@/testing/rule-views";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { admin, person } from "@/testing/zones";
import { readTimeZones } from "./time-zones";
import { updateSettings } from "./update";

const SPOT = at(50, 50);
/** A midnight in UTC. Tokyo is nine hours ahead all year. */
const CHANGE = Date.UTC(2099, 0, 10);

/** A city on UTC that bans riding from 08:00 to 10:00. */
async function withMorningBan(app, hours = { start_time: "08:00:00", end_time: "10:00:00" }) {
  const zones = await adoptedZones(app, [box(0, 0, 100, 100)]);
  await adoptedPolicies(app, [{ rules: presetRules("no-riding", { zones }).map((rule) => ({ ...rule, ...hours })) }]);
  return app;
}

async function changeToTokyo(app, actor, date = CHANGE) {
  const sketch = { changes: [{ action: "change", kind: "time-zone", timeZone: "Asia/Tokyo", at: date }] };
  const { basis } = await previewSketch(app, actor, sketch);
  return publishAtOnce(app, actor, { ...sketch, basis, acknowledged: true });
}

test("until a published rule has days or hours, the time zone is only a setting", async () => {
  const app = await withMorningBan(await testApp(), {});
  const { ledgerSequence } = await app.db.read.head.findFirst();
  expect(await changeSettings(app, admin, { timeZone: "Asia/Tokyo" })).toMatchObject({ timeZone: "Asia/Tokyo" });
  expect(await readTimeZones(app.db.read)).toEqual({ first: "Asia/Tokyo", revisions: [] });
  expect(await app.db.read.head.findFirst()).toMatchObject({ ledgerSequence });
});

test("earlier dates keep their meaning, on the spot, the map and the GIS layer", async () => {
  const app = await withMorningBan(await testApp());
  const bannedAt = async (time) => [
    (await readSpot(app, SPOT, time)).rules.now.length > 0,
    (await readRuleMap(app, `?at=${time}`))(SPOT).includes("no-riding"),
    (await readFeed(app, `/gis/rules.geojson?at=${time}`)).body.features.length > 0,
  ];
  const expectBans = async (bans) => {
    for (const [time, isBanned] of bans)
      expect(await bannedAt(time), new Date(time).toISOString()).toEqual(Array(3).fill(isBanned));
  };
  // These answers are in the caches when the zone changes.
  await expectBans([
    [CHANGE + 9 * HOUR, true],
    [CHANGE + DAY, false],
  ]);
  await changeToTokyo(app, admin);
  const bans = [
    [CHANGE - DAY, false],
    [CHANGE - 15 * HOUR, true],
    // The clocks jump from midnight to 09:00, which is within the ban's hours.
    [CHANGE - 1, false],
    [CHANGE, true],
    [CHANGE + 9 * HOUR, false],
    [CHANGE + DAY, true],
  ];
  await expectBans(bans);

  app.skip(CHANGE - 30_000 - app.now());
  const { body } = await readFeed(app, "/gbfs/geofencing_zones.json");
  expect(body.data.geofencing_zones.features).toEqual([]);
  expect(body.ttl).toBeLessThanOrEqual(30);
  app.skip(MINUTE);
  expect(await readGbfs(app)).toHaveLength(1);
  await expectBans(bans);
});

test("a change is reviewed, told to providers and entered in the ledger, and can be called off", async () => {
  const { app, send, provider } = await mailingApp();
  await withMorningBan(app);
  await send();
  const swift = await provider("Swift");
  await updateSettings(app, admin, { requireSecondPerson: true });
  const reviewer = person("admin", "Reviewer");
  const approve = async (id) => {
    const { basis } = await previewProposal(app, reviewer, id);
    await publishStoredProposal(app, reviewer, id, { basis, acknowledged: true });
    await send();
  };

  for (const others of [{}, { requireSecondPerson: false }]) {
    await expect(changeSettings(app, admin, { timeZone: "Asia/Tokyo", ...others })).rejects.toMatchObject({
      code: "forbidden",
    });
  }
  const { id, published } = await changeToTokyo(app, admin);
  expect([published, (await readTimeZones(app.db.read)).revisions]).toEqual([false, []]);
  await approve(id);

  const sentence =
    "From 10 Jan 2099, 00:00 UTC, the days and hours of every rule are in Asia/Tokyo, and no longer in UTC.";
  expect(swift.notices()).toMatchObject([
    {
      title: "Time zone changes: Asia/Tokyo",
      decision: { id },
      changes: [{ kind: "time-zone", description: sentence }],
    },
  ]);
  const content = `{"effective_date":${CHANGE},"time_zone":"Asia/Tokyo"}`;
  expect((await readFeed(app, "/changes")).body.changes.at(-1)).toMatchObject({
    kind: "time-zone",
    content_hash: createHash("sha256").update(content).digest("hex"),
  });

  await approve((await cancelProposal(app, admin, id)).id);
  expect(swift.notices()[1]).toMatchObject({ title: "Time zone stays: UTC", decision: { amends: id } });
  expect((await readSpot(app, SPOT, CHANGE + 9 * HOUR)).rules.now).toHaveLength(1);
  expect((await readHistory(app)).items.slice(0, 2).map(({ changes }) => changes)).toMatchObject([
    [{ kind: "time zone", verb: "Cancelled", name: "Asia/Tokyo" }],
    [{ kind: "time zone", verb: "Changed", name: "Asia/Tokyo", takesEffect: CHANGE }],
  ]);
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);
});

test("the settings route publishes a new zone, and saving the present one undoes no plan", async () => {
  const app = await withMorningBan(await testApp());
  await expect(updateSettings(app, admin, { timeZone: "Europe/Rome" })).rejects.toMatchObject({ code: "conflict" });
  await changeSettings(app, admin, { timeZone: "Europe/Rome" });
  app.skip(HOUR);
  await changeToTokyo(app, admin);
  const saved = await changeSettings(app, admin, { timeZone: "Europe/Rome", agencyName: "Roma" });
  expect(saved).toMatchObject({ timeZone: "Europe/Rome", agencyName: "Roma" });
  expect(await readTimeZones(app.db.read)).toMatchObject({
    first: "UTC",
    revisions: [{ timeZone: "Europe/Rome" }, { timeZone: "Asia/Tokyo", at: CHANGE }],
  });
});

test("verify finds a change of time zone that the ledger does not record", async () => {
  const app = await testApp();
  const data = { ledgerSequence: 1, timestamp: CHANGE, timeZone: "Asia/Tokyo" };
  await app.db.write(admin, ({ tx }) => tx.timeZoneRevision.create({ data }));
  expect((await verifyLedger(app.db.read)).problems).toEqual([
    "The change of time zone to Asia/Tokyo has no ledger entry.",
  ]);
});
