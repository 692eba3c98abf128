import { expect, test } from "vitest";
import { requestChange } from "@/lib/adapters/requests";
import { createSet } from "@/lib/sets/create";
import { FIXED_WORDS } from "@/lib/words/messages";
import { at, box } from "@/testing/boxes";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishPolicy, readFeed } from "@/testing/published-policies";
import { adoptedPolicies, cityWith } from "@/testing/rule-views";
import { DAY, HOUR } from "@/testing/time";
import { bindingAt } from "@/testing/timeline/provider";
import { admin } from "@/testing/zones";
import { policiesOfZone } from "./of-zone";
import { readSpot } from "./read-spot";

/** The rules of each time as a spot lists them, and as the page of a zone does. */
async function atSpot(app, place, time = app.now()) {
  const { now, coming, earlier } = (await readSpot(app, place, time)).rules;
  const listed = (rules) => rules.map(({ effect, policy }) => ({ effect, ...policy }));
  return { inForce: listed(now), coming: listed(coming), earlier: listed(earlier) };
}
const onPage = (app, zoneId) => policiesOfZone(app, null, zoneId, FIXED_WORDS);

/** The one record that a provider would enforce. */
async function recordAt(app, time) {
  const [record, ...others] = bindingAt((await readFeed(app, "/policies.json")).body.policies, time);
  expect(others).toEqual([]);
  return record;
}

test("a ban that is reissued for bays elsewhere has one period, and links to the record of the time asked about", async () => {
  const bayAt = (east) => box(east, 100, east + 6, 103);
  const [app, city, first, second, third] = await cityWith(bayAt(100), bayAt(200), bayAt(300));
  const set = await createSet(app, admin, { name: "Bays", zoneIds: [first] });
  const rules = presetRules("park-only-here", { zones: [set.id], around: [city] });
  const { start_date: from } = await publishPolicy(app, await draftPolicy(app, [], { name: "Bays", rules }));
  for (const bay of [second, third]) {
    app.skip(DAY);
    await requestChange(app, admin, { wish: { action: "change-members", kind: "set", id: set.id, add: [bay] } });
  }
  const times = [from, app.now(), app.now() + HOUR];
  const records = await Promise.all(times.map((time) => recordAt(app, time)));
  expect(new Set(records.map(({ policy_id }) => policy_id)).size).toBe(3);

  const unbroken = ({ policy_id }) => ({ inForce: [{ policy_id, from, until: null }], coming: [], earlier: [] });
  for (const [index, time] of times.entries()) {
    expect(await atSpot(app, at(500, 500), time)).toMatchObject(unbroken(records[index]));
  }
  for (const zone of [city, first]) expect(await onPage(app, zone)).toMatchObject(unbroken(records[1]));

  const opens = records[2].start_date;
  expect(await atSpot(app, at(303, 101))).toMatchObject({
    inForce: [{ effect: "no-parking", from, until: opens }],
    coming: [{ effect: "allowed", policy_id: records[2].policy_id, from: opens, until: null }],
    earlier: [],
  });
  expect(await atSpot(app, at(303, 101), opens)).toMatchObject({
    inForce: [{ effect: "allowed", from: opens }],
    earlier: [{ effect: "no-parking", policy_id: records[1].policy_id, from, until: opens }],
  });
});

test("a changed limit, a pause and another policy of the same name each stay apart", async () => {
  const [app, , park] = await cityWith(box(100, 100, 300, 300));
  const day = (count) => Date.UTC(2021, 0, count);
  const ids = Array.from({ length: 4 }, () => crypto.randomUUID());
  const slow = (index, limit, from, more) => ({
    policy_id: ids[index],
    name: "Slow",
    rules: presetRules("slow-zone", { zones: [park], limit }),
    start_date: day(from),
    ...more,
  });
  await adoptedPolicies(app, [
    slow(0, 10, 1),
    slow(1, 8, 2, { prev_policies: [ids[0]], end_date: day(3) }),
    slow(2, 8, 4, { prev_policies: [ids[1]] }),
    slow(3, 8, 5, { description: "Another agency's" }),
  ]);
  const apart = {
    inForce: [
      { policy_id: ids[2], from: day(4), until: null },
      { policy_id: ids[3], from: day(5), until: null },
    ],
    coming: [],
    earlier: [
      { policy_id: ids[1], from: day(2), until: day(3) },
      { policy_id: ids[0], from: day(1), until: day(2) },
    ],
  };
  expect(await atSpot(app, at(200, 200))).toMatchObject(apart);
  expect(await onPage(app, park)).toMatchObject(apart);
});

test("a season is listed once, and so hides no rule that starts after it", async () => {
  const [app, , stadium] = await cityWith(box(100, 100, 300, 300));
  const today = app.now();
  const week = (count) => today + 7 * count * DAY;
  const dates = Array.from({ length: 12 }, (_, n) => ({ start_date: week(n + 1), end_date: week(n + 1) + HOUR }));
  await publishPolicy(app, await draftPolicy(app, [{ id: stadium }], { name: "Match days", dates }));
  const rules = presetRules("no-parking", { zones: [stadium] });
  await publishPolicy(app, await draftPolicy(app, [], { name: "Works", rules, start_date: week(20) }));
  app.skip(8 * DAY);
  const listed = {
    inForce: [],
    coming: [
      { name: "Match days", from: week(2), until: week(2) + HOUR, laterDates: 10 },
      { name: "Works", laterDates: 0 },
    ],
    earlier: [{ name: "Match days", from: week(1) }],
  };
  expect(await atSpot(app, at(200, 200))).toMatchObject(listed);
  expect(await onPage(app, stadium)).toMatchObject(listed);
});
