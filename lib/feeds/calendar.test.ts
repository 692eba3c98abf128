import ICAL from "ical.js";
import { expect, test } from "vitest";
import { closeArea } from "@/lib/adapters/close-area";
import { endPolicy } from "@/lib/adapters/end-policy";
import { publishAlone } from "@/lib/adapters/publish-alone";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { readCalendar } from "@/lib/changes/read-calendar";
import { testApp } from "@/testing/app";
import { addJurisdiction, jurisdiction } from "@/testing/jurisdictions";
import { publishedPolicy, readFeedText } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { DAY } from "@/testing/time";
import { admin, draftZone, person, publish, publishedZone } from "@/testing/zones";

const TODAY = Math.floor(Date.now() / DAY) * DAY;
const day = (number) => TODAY + number * DAY;

const calendarText = (app, search = "") => readFeedText(app, `/calendar.ics?${search}`);

/** The events as a subscriber's calendar reads them, by default those from tomorrow on. */
async function subscribe(app, { from = day(2), search } = {}) {
  const events = new ICAL.Component(ICAL.parse(await calendarText(app, search)))
    .getAllSubcomponents("vevent")
    .map((component) => new ICAL.Event(component))
    .map(({ uid, sequence, summary, description, startDate, endDate, component }) => ({
      ...{ uid, sequence, summary, description, status: component.getFirstPropertyValue("status") },
      ...{ start: startDate.toUnixTime() * 1000, end: endDate.toUnixTime() * 1000 },
    }));
  expect(new Set(events.map(({ uid }) => uid)).size).toBe(events.length);
  return events.filter(({ start }) => start >= from);
}

const lines = (events) => events.map(({ summary, start }) => `${Math.round((start - TODAY) / DAY)} ${summary}`);
const subjects = async (app) =>
  (await readCalendar(app, admin, { from: String(day(2)) })).events.map(({ subject }) => subject);

/** Changes the event at a place in the staff's calendar, as its buttons do. */
async function change(app, index, wish) {
  const { kind, id, revision } = (await subjects(app))[index];
  await app.db.write(admin, (write) => publishAlone(write, admin, [{ kind, id, revision, ...wish }]));
}

const close = (app, fields) =>
  closeArea(app, admin, { geography_json: square(), reason: "Parade", acknowledged: true, ...fields });

test("a closure and its zone are one event, which moves and is cancelled under the same UID", async () => {
  const app = await testApp();
  await close(app, { start_date: day(10), end_date: day(11) });
  const [planned, ...others] = await subscribe(app, { from: 0 });
  expect(others).toEqual([]);
  expect(planned).toMatchObject({ summary: "Closure: Parade", start: day(10), end: day(11), status: "CONFIRMED" });
  expect(planned.description).toContain("may not be ridden or parked in Parade (closed area)");

  await change(app, 0, { action: "reschedule", start: day(17), end: day(18) });
  const moved = await subscribe(app, { from: 0 });
  expect(moved).toMatchObject([{ uid: planned.uid, start: day(17), end: day(18), status: "CONFIRMED" }]);
  expect(moved[0].sequence).toBeGreaterThan(planned.sequence);

  await change(app, 0, { action: "cancel" });
  const cancelled = await subscribe(app, { from: 0 });
  expect(cancelled).toMatchObject([{ uid: planned.uid, start: day(17), status: "CANCELLED" }]);
  expect(cancelled[0].sequence).toBeGreaterThan(moved[0].sequence);
});

test("each date of a series is an event that moves or is cancelled alone", async () => {
  const app = await testApp();
  await close(app, { dates: [10, 20, 30].map((number) => ({ start_date: day(number), end_date: day(number + 1) })) });
  const uids = (await subscribe(app)).map(({ uid }) => uid);
  await change(app, 2, { action: "reschedule", start: day(40), end: day(41) });
  await change(app, 0, { action: "cancel" });
  const events = await subscribe(app);
  expect(lines(events)).toEqual(["10 Cancelled: Closure: Parade", "20 Closure: Parade", "40 Closure: Parade"]);
  expect(events.map(({ uid }) => uid)).toEqual(uids);
});

test("a rule's versions and ending are events, and the records that carry them out are not", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const first = await publishedPolicy(app, [zone], { start_date: day(5) });
  const second = await publishedPolicy(app, [zone], { start_date: day(30), prev_policies: [first.policy_id] });
  await endPolicy(app, admin, second.policy_id, { end_date: day(60) });
  const redrawn = await draftZone(app, {
    prev_geographies: [zone.id],
    geography_json: square(-77.04, 38.9, 0.02),
    effective_date: day(20),
  });
  await publishGeographies(app, admin, {
    drafts: [redrawn],
    acknowledged: true,
    follow: [{ kind: "policy", id: first.policy_id }],
  });
  const before = await subscribe(app);
  expect(lines(before)).toEqual([
    "5 Rule starts: No riding",
    "20 Zone changes: Old Town",
    "30 Rule changes: No riding",
    "60 Rule ends: No riding",
  ]);

  await change(app, 3, { action: "cancel" });
  await change(app, 2, { action: "cancel" });
  await change(app, 1, { action: "cancel" });
  const after = await subscribe(app);
  expect(after.map(({ uid, status }) => [uid, status])).toEqual(
    before.map(({ uid }, index) => [uid, index === 0 ? "CONFIRMED" : "CANCELLED"]),
  );
});

test("a zone's start and retirement, and a jurisdiction's revision, keep their UIDs too", async () => {
  const app = await testApp();
  await publishedZone(app, { name: "Pier", effective_date: day(10) });
  const market = await publishedZone(app, { name: "Market" });
  await retireGeographies(app, admin, { ids: [market.id], retire_date: day(20) });
  const { jurisdiction_id } = await addJurisdiction(app, "town");
  await updateJurisdiction(
    app,
    admin,
    jurisdiction_id,
    jurisdiction("town", { description: "Wider", timestamp: day(30) }),
  );
  const uids = (await subscribe(app)).map(({ uid }) => uid);

  for (const index of [0, 1, 2]) {
    await change(app, index, { action: "reschedule", [index === 1 ? "end" : "start"]: day(10 * index + 12) });
  }
  const moved = await subscribe(app);
  expect(lines(moved)).toEqual([
    "12 Zone takes effect: Pier",
    "22 Zone retires: Market",
    "32 Jurisdiction changes: town",
  ]);
  expect(moved.map(({ uid }) => uid)).toEqual(uids);

  await change(app, 0, { action: "cancel" });
  await change(app, 1, { action: "reschedule", end: null });
  await change(app, 2, { action: "cancel" });
  const cancelled = await subscribe(app);
  expect(cancelled.map(({ uid, status }) => [uid, status])).toEqual(uids.map((uid) => [uid, "CANCELLED"]));
  expect(cancelled.map(({ sequence }, index) => sequence > moved[index].sequence)).toEqual([true, true, true]);
});

test("a private policy is only in the calendar of the staff who reach it", async () => {
  const app = await testApp();
  await addJurisdiction(app, "town");
  await addJurisdiction(app, "village");
  const zone = await publishedZone(app, { jurisdiction: "town", effective_date: day(5) });
  const secret = { name: "Secret", private: true, provider_ids: [crypto.randomUUID()], jurisdiction: "town" };
  await publishedPolicy(app, [zone], { ...secret, start_date: day(5) });
  const namesFor = async (key) =>
    (await readCalendar(app, person("planner", key, [key]), { from: String(day(2)) })).events.map(
      ({ subject }) => subject.name,
    );
  expect([await namesFor("town"), await namesFor("village")]).toEqual([["Secret", "Old Town"], ["Old Town"]]);
  expect(await calendarText(app)).not.toContain("Secret");
  expect(lines(await subscribe(app, { search: "jurisdiction=town" }))).toEqual(["5 Zone takes effect: Old Town"]);
  expect(await subscribe(app, { search: "jurisdiction=village" })).toEqual([]);
  await expect(readCalendar(app, admin, { from: "soon" })).rejects.toThrow(/from.*milliseconds/);
});

test("many of a kind are one event, a name stays text, and the distant past drops out", async () => {
  const app = await testApp();
  const bays = [];
  for (let number = 0; number < 7; number++)
    bays.push(await draftZone(app, { name: `Bay ${number}`, effective_date: day(5) }));
  await publish(app, ...bays);
  const name = `Café; a, b \\n END:VEVENT ${"🛴".repeat(40)}`;
  await publishedZone(app, { name, effective_date: day(200) });
  expect(lines(await subscribe(app))).toEqual(["5 7 zones take effect", `200 Zone takes effect: ${name}`]);
  const written = (await calendarText(app)).split("\r\n");
  expect(written.filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
  app.skip(150 * DAY);
  expect(lines(await subscribe(app))).toEqual([`200 Zone takes effect: ${name}`]);
});
