import { createReadStream } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { findLink, issueLink } from "@/lib/access/one-time-links";
import { signIn } from "@/lib/access/sign-in";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { createToken } from "@/lib/access/tokens/create";
import { listActivity } from "@/lib/activity/read";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { readHistory } from "@/lib/changes/read-history";
import { assignGeographies } from "@/lib/jurisdictions/assign";
import { findAheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { verifyLedger } from "@/lib/ledger/verify";
import { eventsOf } from "@/lib/lifecycle/events";
import { log } from "@/lib/log";
import { clockCheck } from "@/lib/server/watch-clock";
import { openTestApp, testApp } from "@/testing/app";
import { addJurisdiction, jurisdiction } from "@/testing/jurisdictions";
import { publishedPolicy, readFeed } from "@/testing/published-policies";
import { restoredApp } from "@/testing/restored";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, publish, publishedZone } from "@/testing/zones";

const YEAR = 365 * DAY;
const POLICIES = "/mds/2.0/policies";
const GBFS = "/gbfs/geofencing_zones.json";

async function aYearAhead(app, work) {
  app.skip(YEAR);
  const result = await work();
  app.skip(-YEAR);
  return result;
}

const secondInstance = (app, clock = app.now) => openTestApp(app.config, clock);

/** Long enough for another instance to look at the head row again. */
const propagation = () => sleep(150);
const failSignIn = (app) => signIn(app, "admin@example.gov", "wrong");
const lastUpdated = async (app, address) => (await readFeed(app, address)).body.last_updated;
const geofences = async (app) => (await readFeed(app, GBFS)).body.data.geofencing_zones.features;
const statuses = async (app) =>
  Object.fromEntries((await readFeed(app, "/map/zones.json")).body.zones.map(({ name, status }) => [name, status]));

async function expectEmergencyBan(app, zone) {
  const asked = app.now();
  const ban = await publishedPolicy(app, [zone], { name: "Emergency", end_date: asked + 3 * HOUR });
  expect(ban.published_date).toBeGreaterThanOrEqual(asked);
  expect(ban.published_date).toBeLessThan(app.now() + MINUTE);
  expect(ban.start_date - ban.published_date).toBe(20 * MINUTE);
}

test("after a sign-in a year ahead, bans stay on every instance and an emergency ban is accepted", async () => {
  const app = await testApp();
  const other = await secondInstance(app);
  const zone = await publishedZone(app);
  await publishedPolicy(app, [zone], { name: "Summer ban", end_date: app.now() + 90 * DAY });
  app.skip(HOUR);
  await aYearAhead(app, async () => {
    await failSignIn(app);
    for (const each of [app, other]) {
      expect((await readFeed(each, POLICIES)).names).toEqual([]);
      expect(await geofences(each)).toEqual([]);
    }
  });

  await propagation();
  for (const each of [app, other]) {
    expect((await readFeed(each, POLICIES)).names).toEqual(["Summer ban"]);
    expect(await geofences(each)).toHaveLength(1);
  }
  expect(await findAheadOfClock(app)).toMatchObject({ changes: 0 });

  await expectEmergencyBan(app, zone);
  await propagation();
  expect((await readFeed(other, POLICIES)).names).toEqual(["Summer ban", "Emergency"]);
  expect(await lastUpdated(other, POLICIES)).toBeLessThanOrEqual(app.now());
  expect(await findAheadOfClock(app)).toBeUndefined();
});

test("the log says when the record gets ahead of the clock, once, and when a write puts it right", async () => {
  const app = await testApp();
  const warn = vi.spyOn(log, "warn");
  onTestFinished(() => warn.mockRestore());
  const check = clockCheck(app);
  await check();
  const expectAfterCheck = async (...messages) => {
    await check();
    expect(warn.mock.calls.map((call) => call.at(-1).split(/[:;]/)[0])).toEqual(messages);
  };
  await aYearAhead(app, () => failSignIn(app));
  await expectAfterCheck("the record is ahead of the clock");
  await expectAfterCheck("the record is ahead of the clock");
  await failSignIn(app);
  await expectAfterCheck("the record is ahead of the clock", "the clock went back");
});

test("a retirement can be the first write after the clock returns", async () => {
  const app = await testApp();
  const { id } = await publishedZone(app);
  await aYearAhead(app, () => failSignIn(app));
  expect((await retireGeographies(app, admin, { ids: [id] })).retireDate).toBeLessThanOrEqual(app.now());
  expect(await statuses(app)).toEqual({ "Old Town": "retired" });
});

test("what an instance a minute ahead publishes is live at once, and is no cause for a warning", async () => {
  const app = await testApp();
  await publishedZone(await secondInstance(app, () => app.now() + MINUTE));
  expect(await statuses(app)).toEqual({ "Old Town": "live" });
  expect(await findAheadOfClock(app)).toBeUndefined();
});

test("after publications a year ahead, every later change raises last_updated and ends 304s", async () => {
  const app = await testApp();
  const other = await secondInstance(app);
  const { jurisdiction_id } = await addJurisdiction(app, "city");
  const zone = await publishedZone(app, { jurisdiction: "city" });
  const fields = { jurisdiction: "city" };
  const change = async (description) => {
    await publishedPolicy(app, [zone], { ...fields, name: description, description });
    await updateJurisdiction(app, admin, jurisdiction_id, jurisdiction("city", { description }));
    return publishedZone(app, fields);
  };
  const addresses = ["/geographies", POLICIES, "/jurisdictions"].flatMap((list) => [list, `${list}?jurisdiction=city`]);
  const readAll = async () => {
    await propagation();
    return Promise.all(addresses.map((address) => readFeed(other, address)));
  };

  let seen = await aYearAhead(app, () => change("Ahead").then(readAll));
  for (const description of ["Back", "Back again"]) {
    const { publishedDate } = await change(description);
    expect(publishedDate).toBeLessThan(app.now() + MINUTE);
    const next = await readAll();
    for (const [index, address] of addresses.entries()) {
      const { body, headers } = seen[index];
      expect(next[index].body.last_updated, address).toBeGreaterThan(body.last_updated);
      expect(Date.parse(next[index].headers["Last-Modified"])).toBeLessThanOrEqual(app.now());
      const statusFor = async (sent) => (await readFeed(other, address, sent)).status;
      expect(await statusFor({ "if-modified-since": headers["Last-Modified"] }), address).toBe(200);
      expect(await statusFor({ "if-none-match": next[index].headers.ETag }), address).toBe(304);
    }
    expect(next[4].body.jurisdictions).toMatchObject([{ description }]);
    seen = next;
  }
  expect(Date.parse(await lastUpdated(app, GBFS))).toBeLessThanOrEqual(app.now() + 1000);
  expect(await findAheadOfClock(app)).toMatchObject({ changes: 3 });
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);

  app.skip(YEAR + DAY);
  const { publishedDate } = await publishedZone(app);
  expect(await lastUpdated(app, "/geographies")).toBe(publishedDate);
  expect(await findAheadOfClock(app)).toBeUndefined();
});

test("a policy published a year ahead neither dates the zones' list nor hides changes to it", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  await aYearAhead(app, () => publishedPolicy(app, [zone]));
  expect((await readFeed(app, "/changes")).body.changes).toHaveLength(2);
  const { publishedDate } = await publishedZone(app);
  expect((await readFeed(app, "/changes")).body.changes).toHaveLength(3);
  expect(await lastUpdated(app, "/geographies")).toBe(publishedDate);
});

test("a new version brings a policy published a year ahead into force today", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const { policy_id } = await aYearAhead(app, () => publishedPolicy(app, [zone]));
  await publishedPolicy(app, [zone], { prev_policies: [policy_id] });
  expect(await geofences(app)).toEqual([]);
  app.skip(21 * MINUTE);
  expect(await geofences(app)).toHaveLength(1);
});

test("a jurisdiction's last_updated rises when a zone published a year ahead leaves it", async () => {
  const app = await testApp();
  await addJurisdiction(app, "city");
  const address = "/geographies?jurisdiction=city";
  const { id } = await aYearAhead(app, () => publishedZone(app, { jurisdiction: "city" }));
  await publishedZone(app, { jurisdiction: "city" });
  const before = await lastUpdated(app, address);
  await assignGeographies(app, admin, { ids: [id], jurisdiction: null });
  expect(await lastUpdated(app, address)).toBeGreaterThan(before);
});

test("when the clock passes the same times again, writes stay apart and in the order they were made", async () => {
  let clock = Date.now() + MINUTE;
  const app = await secondInstance(await testApp(), () => clock);
  const names = [];
  const start = clock;
  // More than a page of history and of activity, in three passes over the same times.
  for (let pass = 0; pass < 3; pass++) {
    for (let step = 0; step < 18; step++) {
      clock = start + step * MINUTE;
      names.unshift((await publishedZone(app, { name: `Zone ${pass}.${step}` })).name);
    }
  }

  const newer = await readHistory(app);
  const older = await readHistory(app, newer.older);
  expect([...newer.items, ...older.items].map(({ changes }) => changes.map(({ name }) => name).join())).toEqual(names);
  expect(older.older).toBeUndefined();

  const first = await listActivity(app, admin, new URLSearchParams());
  const second = await listActivity(app, admin, new URLSearchParams({ after: first.next }));
  const events = [...first.events, ...second.events];
  expect(events.filter(({ action }) => action === "publish").map(({ subjectName }) => subjectName)).toEqual(names);
  expect(events.filter(({ action }) => action === "go-back")).toHaveLength(2);
});

test("a draft made a year ahead is published today, and its history keeps its order", async () => {
  const app = await testApp();
  const draft = await aYearAhead(app, () => draftZone(app));
  await publish(app, draft);
  expect(await statuses(app)).toEqual({ "Old Town": "live" });
  const events = await eventsOf(app.db.read, "geography", [draft.id]);
  expect(events.map(({ action }) => action)).toEqual(["create", "publish"]);
});

test("failed sign-ins a year ahead lock nobody out, and counting goes on", async () => {
  const app = await testApp();
  const exhaust = async () => {
    for (let attempt = 0; attempt < 5; attempt++) expect(await failSignIn(app)).toBeNull();
    await expect(failSignIn(app)).rejects.toThrow(/Try again in \d+ seconds/);
  };
  await aYearAhead(app, exhaust);
  await exhaust();
});

test("a link issued a year ahead works neither now nor next year", async () => {
  const app = await testApp();
  const issue = () => app.db.write(admin, (write) => issueLink(write, "reset", "someone"));
  const sound = await issue();
  const postdated = await aYearAhead(app, issue);
  expect(await findLink(app.db.read, postdated, app.now())).toBeNull();
  await failSignIn(app);
  expect(await findLink(app.db.read, postdated, app.now() + YEAR)).toBeNull();
  expect(await findLink(app.db.read, sound, app.now())).toMatchObject({ purpose: "reset" });
});

test("a token's last use is noted again after one a year ahead", async () => {
  const app = await testApp();
  const { token } = await createToken(app, admin, { name: "Provider", scopes: [], expiresAt: app.now() + 2 * YEAR });
  const use = async () => {
    await authenticateToken(app, `Bearer ${token}`);
    return app.db.write(admin, async ({ tx }) => (await tx.token.findFirstOrThrow()).lastUsedAt);
  };
  expect(await aYearAhead(app, use)).toBeGreaterThan(app.now() + DAY);
  expect(await use()).toBeLessThan(app.now() + MINUTE);
});

test("a database that an earlier release carried into next year comes back", async () => {
  const clock = Date.UTC(2026, 5, 2, 12);
  const archive = createReadStream(path.join(import.meta.dirname, "../testing/fixtures/clock-ahead.backup"));
  const app = await restoredApp(archive, clock);

  expect((await readFeed(app, POLICIES)).names).toEqual(["Summer ban"]);
  expect(await geofences(app)).toHaveLength(1);
  expect(await statuses(app)).toEqual({ "Old Town": "live", Harbor: "scheduled" });

  const warn = vi.spyOn(log, "warn");
  onTestFinished(() => warn.mockRestore());
  await clockCheck(app)();
  expect(warn).toHaveBeenCalledWith(
    { latest: expect.stringMatching(/^2027-06-01/), changesAhead: 1 },
    expect.stringContaining("the record is ahead of the clock"),
  );

  const before = (await readFeed(app, "/geographies")).body;
  const [oldTown, harbor] = before.geographies.map(({ geography_id }) => ({ id: geography_id }));
  await expectEmergencyBan(app, oldTown);
  const corrected = await publishedZone(app, { name: "Harbor today", prev_geographies: [harbor.id] });
  expect(corrected.effectiveDate).toBeLessThan(clock + MINUTE);
  expect((await statuses(app))["Harbor today"]).toBe("live");
  expect(await lastUpdated(app, "/geographies")).toBeGreaterThan(before.last_updated);
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);
});
