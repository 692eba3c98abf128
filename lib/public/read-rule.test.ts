import { expect, test } from "vitest";
import { closeArea } from "@/lib/adapters/close-area";
import { endPolicy } from "@/lib/adapters/end-policy";
import { requestChange } from "@/lib/adapters/requests";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { createNamedDates } from "@/lib/named-dates/create";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { readOverview } from "@/lib/policies/overview";
import { readPolicyDetails } from "@/lib/policies/read";
import { readingFor } from "@/lib/settings/languages";
import { updateSettings } from "@/lib/settings/update";
import { FIXED_WORDS, wordsFor } from "@/lib/words/messages";
import { box } from "@/testing/boxes";
import { presetRules } from "@/testing/policies";
import { approve, propose, publishingRule } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { HOUR } from "@/testing/time";
import { appAt } from "@/testing/timeline/feeds";
import { admin, planner } from "@/testing/zones";
import { readRule } from "./read-rule";
import { readZone } from "./read-zone";

const GERMAN = wordsFor(readingFor(["de"], null));
/** Of January 2036, which begins on a Tuesday. */
const day = (number) => Date.UTC(2036, 0, number);

async function city() {
  const app = await appAt(day(1));
  await updateSettings(app, admin, { timeZone: "UTC" });
  const zones = await adoptedZones(app, [box(0, 0, 100, 100), box(200, 0, 300, 100)]);
  const wish = (fields) => requestChange(app, admin, { wish: { kind: "policy", ...fields } });
  const slow = (limit, fields = {}) => ({ name: "Slow", rules: presetRules("slow-zone", { zones, limit }), ...fields });
  return { app, zones, wish, slow };
}

const ruleOf = (app, id, options = {}) => readRule(app, id, FIXED_WORDS, options);
const overviewOf = (app, words = FIXED_WORDS) => readOverview(app, app.now(), words);

/** The page of every record that has been published, of which there must be several. */
async function everyPage(app) {
  const ids = [...(await currentPolicyCatalog(app)).keys()];
  expect(ids.length).toBeGreaterThan(1);
  return Promise.all(ids.map((id) => ruleOf(app, id)));
}

test("a prolonged closure is in force to its new end, by whichever record of it or of its zone", async () => {
  const { app, wish } = await city();
  const closure = { reason: "Gas leak", geography_json: box(0, 0, 50, 50), start_date: day(2), end_date: day(4) };
  const { id } = await closeArea(app, admin, { ...closure, acknowledged: true });
  app.setClock(day(3));
  await wish({ action: "reschedule", id, end: day(9) });
  const records = [...(await currentPolicyCatalog(app)).values()];
  const zoneIds = new Set(records.flatMap(({ rules }) => rules[0].geographies));
  expect(zoneIds.size).toBe(2);
  const details = await readPolicyDetails(app, admin, id);
  expect(details).toMatchObject({ continuation: { until: day(9) }, zonesChangeAt: undefined });

  for (const now of [day(3), day(6)]) {
    app.setClock(now + HOUR);
    for (const rule of await everyPage(app)) {
      expect(rule).toMatchObject({ state: "running", period: { start: day(2), end: day(9) }, linked: undefined });
      expect(rule.timeline).toHaveLength(1);
    }
    for (const zoneId of zoneIds) {
      expect(await readZone(app, zoneId, GERMAN)).toMatchObject({
        zone: { name: "Gas leak (gesperrter Bereich)", status: "live", effectiveDate: day(2), endsAt: day(9) },
        versions: [{ status: "live" }],
        policies: { inForce: [{ name: "Sperrung: Gas leak", from: day(2), until: day(9) }], coming: [], earlier: [] },
      });
    }
    expect(await overviewOf(app, GERMAN)).toMatchObject({
      closed: [{ name: "Sperrung: Gas leak", until: day(9), changesAt: undefined }],
      coming: [],
    });
  }
});

test("an ending's page is that of the rule that it ends, in the reader's language", async () => {
  const { app, slow } = await city();
  const { policy_id: id } = await publishedPolicy(app, [], slow(10, { start_date: day(2) }));
  app.setClock(day(3));
  await endPolicy(app, admin, id, { end_date: day(5) });
  const whole = { present: { name: "Slow" }, period: { start: day(2), end: day(5) }, fate: undefined };
  for (const rule of await everyPage(app)) expect(rule).toMatchObject({ ...whole, state: "running" });

  app.setClock(day(6));
  const [ending] = (await currentPolicyCatalog(app)).get(id).record.successorIds;
  const rule = await readRule(app, ending, GERMAN);
  expect(rule).toMatchObject({ ...whole, state: "past", timeline: [{}, { isEnding: true, isLinked: true }] });
  expect(rule.present.sentences).toEqual([expect.stringMatching(/^Fahrzeuge dürfen/)]);
  expect((await ruleOf(app, ending, { at: day(4) })).state).toBe("running");
});

test("one date that is cancelled or cut short leaves the rule and its other dates standing", async () => {
  const { app, slow, wish } = await city();
  const dates = Array.from({ length: 30 }, (_, week) => ({
    start_date: day(2 + 7 * week),
    end_date: day(3 + 7 * week),
  }));
  const { policy_id: id } = await publishedPolicy(app, [], slow(10, { dates }));
  const third = (await ruleOf(app, id)).timeline[2];
  await wish({ action: "cancel", id: third.id });
  app.setClock(day(2) + HOUR);
  await endPolicy(app, admin, id, { end_date: day(2) + 5 * HOUR });
  app.setClock(day(4));

  const pages = await everyPage(app);
  for (const { state, period, timeline, linked } of pages) {
    expect([state, period, linked]).toEqual(["planned", { start: day(9), end: day(10) }, undefined]);
    expect(timeline.map((entry) => entry.state)).toEqual([
      "past",
      "planned",
      "cancelled",
      ...Array(27).fill("planned"),
    ]);
  }
  // The date's own record, and the ending that cancels it.
  const cancelled = { what: "cancelled", plannedFor: day(16) };
  expect(pages.flatMap(({ fate }) => fate ?? [])).toEqual([cancelled, cancelled]);
});

test("an old version's page gives the rule as it stands, then what that version said and which decision changed it", async () => {
  const { app, slow } = await city();
  const { policy_id: id } = await publishedPolicy(app, [], slow(15, { start_date: day(2) }));
  const draft = await draftPolicy(app, [], slow(10, { prev_policies: [id], start_date: day(23), end_date: day(180) }));
  await approve(app, await propose(app, [publishingRule(draft)], { title: "Slower", reference: "Ord. 36-1" }));
  app.setClock(day(3));
  expect((await overviewOf(app)).inForce).toMatchObject([{ id, until: day(180), changesAt: day(23) }]);

  app.setClock(day(30));
  const saying = (limit) => [expect.stringContaining(`${limit} km/h`)];
  const citations = [{ reference: "Ord. 36-1" }];
  expect(await ruleOf(app, id)).toMatchObject({
    state: "running",
    period: { start: day(2), end: day(180) },
    present: { sentences: saying(10), citations },
    linked: { sentences: saying(15), citations: [] },
    timeline: [
      { state: "past", isLinked: true, sentences: saying(15) },
      { state: "running", isLinked: false, sentences: saying(10), citations },
    ],
  });
});

test("a ban that loses a zone neither ends then nor becomes a closure", async () => {
  const { app, zones } = await city();
  await publishedPolicy(app, [], {
    name: "No parking: Zone 1 and Zone 2",
    rules: presetRules("no-parking", { zones }),
  });
  await retireGeographies(app, admin, { ids: [zones[1]], retire_date: day(23) }, "all");
  app.setClock(day(3));
  expect(await overviewOf(app, GERMAN)).toMatchObject({
    closed: [],
    inForce: [{ name: "Parkverbot: Zone 1 und Zone 2", until: null, changesAt: day(23) }],
    coming: [],
  });
  for (const rule of await everyPage(app)) expect(rule).toMatchObject({ period: { end: null }, timeline: [{}] });
});

test("a rule on school days runs to June, although a new version takes over on a weekend", async () => {
  const { app, slow } = await city();
  const school = { name: "School days", terms: [{ first: "2036-01-07", last: "2036-06-20" }], holidays: [] };
  const named_dates = (await createNamedDates(app, planner, school)).id;
  const { policy_id: id } = await publishedPolicy(app, [], slow(15, { named_dates }));
  await publishedPolicy(app, [], slow(10, { named_dates, prev_policies: [id], start_date: day(28) }));
  app.setClock(day(8));
  const end = Date.UTC(2036, 5, 21);
  expect((await overviewOf(app)).inForce).toMatchObject([{ until: end, changesAt: day(28) }]);
  for (const rule of await everyPage(app)) expect(rule.period).toEqual({ start: day(7), end });
});

test("a merger leads to the rule that takes over, and a private rule has no page", async () => {
  const { app, zones, slow } = await city();
  const publish = async (fields) => (await publishedPolicy(app, [], slow(15, fields))).policy_id;
  const first = await publish({ start_date: day(2) });
  const second = await publish({ ...slow(12), start_date: day(2) });
  const merged = await publish({ name: "Both", prev_policies: [first, second], start_date: day(5) });
  expect((await ruleOf(app, second)).replacements).toEqual([{ id: merged, name: "Both" }]);

  const audience = { private: true, provider_ids: [zones[0]] };
  const secret = await publish({ ...slow(8), ...audience, start_date: day(2) });
  await expect(ruleOf(app, secret)).rejects.toMatchObject({ code: "not_found" });
});

test("a long past is counted until it is asked for", async () => {
  const { app, slow } = await city();
  const ids = Array.from({ length: 25 }, () => crypto.randomUUID());
  const version = (policy_id, index) =>
    slow(5 + index, {
      policy_id,
      start_date: Date.UTC(2030, index),
      prev_policies: ids.slice(Math.max(0, index - 1), index),
    });
  await adoptedPolicies(app, ids.map(version));
  expect(await ruleOf(app, ids[0])).toMatchObject({ earlierCount: 3, timeline: { length: 22, 0: { id: ids[0] } } });
  expect(await ruleOf(app, ids[0], { isWhole: true })).toMatchObject({ earlierCount: 0, timeline: { length: 25 } });
});
