import { expect, test } from "vitest";
import { previewChange } from "@/lib/adapters/change-dates";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { previewPolicies, previewPublication } from "@/lib/adapters/previews";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { listRequests, publishRequest, requestChange } from "@/lib/adapters/requests";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { verifyLedger } from "@/lib/ledger/verify";
import { readPolicyDetails } from "@/lib/policies/read";
import { createSet } from "@/lib/sets/create";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy, publishPolicy, readFeed } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { bindingAt } from "@/testing/timeline/provider";
import { admin, draftZone, person, planner, publish, publishedZone } from "@/testing/zones";

const bay = (number, fields = {}) => ({
  name: `Bay ${number}`,
  geography_json: square(-77.039 + number * 0.0005, 38.901, 0.0001),
  ...fields,
});
const change = (app, set, members, actor = admin) =>
  requestChange(app, actor, { wish: { action: "change-members", kind: "set", id: set.id, ...members } });

/** A city, and a draft "Park only here" on a set of two draft bays. */
async function drafted(fields = {}, owned = {}) {
  const app = await testApp();
  await createJurisdictions(app, admin, { agency_key: "north", description: "North" });
  const city = await publishedZone(app, { name: "City" });
  const bays = [await draftZone(app, bay(1, owned)), await draftZone(app, bay(2, owned))];
  const set = await createSet(app, planner, { name: "Parking bays", zoneIds: bays.map(({ id }) => id), ...owned });
  const rules = presetRules("park-only-here", { zones: [set.id], around: [city.id] });
  const draft = await draftPolicy(app, [], { name: "Bays", rules, ...fields });
  return { app, city, bays, set, rules, draft };
}

async function inForce(fields = {}, owned = {}) {
  const made = await drafted(fields, owned);
  const policy = await publishPolicy(made.app, made.draft, { zones: made.bays.map(({ id }) => ({ id })) });
  made.app.skip(HOUR);
  return { ...made, policy };
}

/** What a provider reads from the feeds after this long: the bays that each policy allows, and that no other bans. */
async function allowed(app, after = 21 * MINUTE) {
  const { policies } = (await readFeed(app, "/policies.json")).body;
  const { geographies } = (await readFeed(app, "/geographies.json")).body;
  const nameOf = (id) => geographies.find(({ geography_id }) => geography_id === id).name;
  const firstRules = bindingAt(policies, app.now() + after).map(({ rules }) => rules[0]);
  const banned = firstRules.filter(({ maximum }) => maximum === 0).flatMap(({ geographies }) => geographies);
  const namesOf = (ids) => ids.filter((id) => !banned.includes(id)).map(nameOf);
  return firstRules
    .filter(({ maximum }) => maximum !== 0)
    .map(({ geographies }) => namesOf(geographies).sort().join(", "));
}

test("a policy that names a set takes its draft zones along, and goes out with their ids and no trace of the set", async () => {
  const { app, set, draft } = await drafted();
  const preview = await previewPolicies(app, admin, { ids: [draft.id] });
  expect(preview.zones.drafts.map(({ name }) => name).sort()).toEqual(["Bay 1", "Bay 2"]);
  expect(preview.drafts[0]).toMatchObject({
    findings: [],
    sentences: ["Vehicles may not be parked in City, except in Parking bays."],
  });
  await publishPolicy(app, draft, { zones: preview.zones.drafts });
  expect(await allowed(app)).toEqual(["Bay 1, Bay 2"]);
  expect(JSON.stringify((await readFeed(app, "/policies.json")).body)).not.toContain(set.id);
  expect((await readPolicyDetails(app, admin, draft.id)).writtenRules[0].geographies).toEqual([set.id]);
});

test("an empty set is refused, and never read as everywhere", async () => {
  const { app, city } = await drafted();
  const empty = await createSet(app, planner, { name: "Schools" });
  const rules = presetRules("park-only-here", { zones: [empty.id], around: [city.id] });
  await expect(publishPolicy(app, await draftPolicy(app, [], { rules }))).rejects.toMatchObject({
    details: [expect.stringContaining("The set “Schools” has no zone in force")],
  });
});

test("adding, moving, retiring and removing members reissue the policy in force and its planned version", async () => {
  const { app, set, bays, rules, policy } = await inForce();
  const next = { name: "Bays next year", rules, prev_policies: [policy.policy_id], start_date: app.now() + 9 * DAY };
  await publishPolicy(app, await draftPolicy(app, [], next));
  const both = async () => [...(await allowed(app)), ...(await allowed(app, 10 * DAY))];

  const third = await draftZone(app, bay(3));
  await change(app, set, { add: [third.id] }, planner);
  expect(await both()).toEqual(["Bay 1, Bay 2", "Bay 1, Bay 2"]);
  const { dependents } = await previewPublication(app, admin, { ids: [third.id] });
  expect(dependents).toMatchObject([{ name: "Bays", namesSet: true, canFollow: true }]);
  await publish(app, { id: third.id });
  expect(await both()).toEqual(["Bay 1, Bay 2, Bay 3", "Bay 1, Bay 2, Bay 3"]);
  expect(await allowed(app, 19 * MINUTE)).toEqual(["Bay 1, Bay 2"]);

  const moved = await publishedZone(app, bay(4, { prev_geographies: [bays[0].id] }));
  expect(await both()).toEqual(["Bay 2, Bay 3, Bay 4", "Bay 2, Bay 3, Bay 4"]);
  await retireGeographies(app, admin, { ids: [bays[1].id], retire_date: app.now() + DAY });
  expect(await both()).toEqual(["Bay 2, Bay 3, Bay 4", "Bay 3, Bay 4"]);
  await change(app, set, { remove: [moved.id] });
  expect(await both()).toEqual(["Bay 2, Bay 3", "Bay 3"]);
  const { policies } = (await readFeed(app, "/policies.json")).body;
  expect(bindingAt(policies, app.now() + 10 * DAY)[0].name).toBe("Bays next year");
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);
});

test("a bay is closed for its dates, even under a later version of it or of the policy, until it is opened", async () => {
  const { app, set, bays, rules } = await inForce();
  await change(app, set, { close: { zoneIds: [bays[0].id], start: app.now() + DAY, end: app.now() + 3 * DAY } });
  const days = async () => [await allowed(app), await allowed(app, 2 * DAY), await allowed(app, 4 * DAY)].flat();
  expect(await days()).toEqual(["Bay 1, Bay 2", "Bay 2", "Bay 1, Bay 2"]);

  const moved = await publishedZone(app, bay(4, { prev_geographies: [bays[0].id] }));
  app.skip(HOUR);
  const [running] = bindingAt((await readFeed(app, "/policies.json")).body.policies, app.now());
  expect(running.end_date).toBeUndefined();
  await publishPolicy(app, await draftPolicy(app, [], { name: "New", rules, prev_policies: [running.policy_id] }));
  expect(await days()).toEqual(["Bay 2, Bay 4", "Bay 2", "Bay 2, Bay 4"]);
  await change(app, set, { reopen: [moved.id] });
  expect(await days()).toEqual(["Bay 2, Bay 4", "Bay 2, Bay 4", "Bay 2, Bay 4"]);
});

test("a rule that leaves a closed member out has no end because of that, and nor has its next version", async () => {
  const { app, set, bays } = await drafted();
  await publish(app, ...bays.map(({ id }) => ({ id })));
  const rules = presetRules("slow-zone", { zones: [set.id], limit: 8 });
  await publishedPolicy(app, [], { name: "Slow", rules });
  await change(app, set, { close: { zoneIds: [bays[0].id], start: app.now() + DAY, end: app.now() + 3 * DAY } });
  await publishedZone(app, bay(4, { prev_geographies: [bays[0].id] }));
  app.skip(HOUR);
  const [running] = bindingAt((await readFeed(app, "/policies.json")).body.policies, app.now());
  expect(running.end_date).toBeDefined();
  const details = await readPolicyDetails(app, admin, running.policy_id);
  expect(details.continuation).toEqual({ until: null });
  expect(details.zonesChangeAt).toBe(running.end_date);
  const next = await draftPolicy(app, [], { name: "New", rules, prev_policies: [running.policy_id] });
  expect((await previewPolicies(app, admin, { ids: [next.id] })).drafts[0].policy.end_date).toBeUndefined();
  await publishPolicy(app, next);
  expect([...(await allowed(app, 2 * DAY)), ...(await allowed(app, 4 * DAY))]).toEqual(["Bay 2", "Bay 2, Bay 4"]);
});

test.each([1, 2])("providers read the bays that staff meant, whatever is done to the set (seed %i)", async (seed) => {
  const { app, set, bays, rules, policy } = await inForce();
  let state = seed * 7919;
  const below = (limit) => {
    state = (state * 16807) % 2147483647;
    return state % limit;
  };
  const start = app.now();
  const next = { name: "Next", rules, prev_policies: [policy.policy_id], start_date: start + 6 * DAY };
  await publishPolicy(app, await draftPolicy(app, [], next));
  // The first bay is left alone, so that the set is never empty.
  const meant = bays.map(({ id, name }) => ({ id, name, from: 0, until: Infinity, closed: [] }));
  for (let turn = 3; turn < 17; turn++) {
    app.skip([5 * MINUTE, HOUR, DAY][below(3)]);
    const later = () => app.now() + below(5) * DAY + HOUR;
    const changeable = meant.slice(1).filter(({ from, until }) => from < app.now() && until === Infinity);
    const one = changeable[below(changeable.length || 1)];
    const action = one ? below(6) : 0;
    if (action < 2) {
      const from = action === 0 ? app.now() : later();
      const { id, name } = await draftZone(app, bay(turn, { effective_date: from }));
      await change(app, set, { add: [id] });
      await publish(app, { id });
      meant.push({ id, name, from, until: Infinity, closed: [] });
    } else if (action === 2) {
      const from = later();
      const { id, name } = await publishedZone(app, bay(turn, { effective_date: from, prev_geographies: [one.id] }));
      meant.push({ ...one, id, name, from });
      one.until = from;
    } else if (action === 3) {
      const closure = { start: later(), end: app.now() + 6 * DAY };
      await change(app, set, { close: { zoneIds: [one.id], ...closure } });
      one.closed = [...one.closed, closure];
    } else {
      one.until = action === 4 ? app.now() : later();
      if (action === 4) await change(app, set, { remove: [one.id] });
      else await retireGeographies(app, admin, { ids: [one.id], retire_date: one.until });
    }
    for (const after of [21 * MINUTE, ...[0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 9].map((days) => days * DAY)]) {
      const at = app.now() + after;
      const open = meant.filter(
        ({ from, until, closed }) =>
          from <= at && at < until && !closed.some(({ start, end }) => start <= at && at < end),
      );
      expect(await allowed(app, after), `turn ${turn}`).toEqual([
        open
          .map(({ name }) => name)
          .sort()
          .join(", "),
      ]);
    }
  }
});

test("one part of a bay that was split can leave the set alone", async () => {
  const { app, set, bays } = await inForce();
  const prev_geographies = [bays[0].id];
  const parts = [
    await draftZone(app, bay(5, { prev_geographies })),
    await draftZone(app, bay(6, { prev_geographies })),
  ];
  await publish(app, ...parts);
  await change(app, set, { remove: [parts[0].id] });
  expect(await allowed(app)).toEqual(["Bay 2, Bay 6"]);
});

test("a planner's changes to a set that is in force wait for review, side by side", async () => {
  const { app, set, bays } = await inForce();
  const third = await publishedZone(app, bay(3));
  expect(await change(app, set, { remove: [bays[0].id] }, planner)).toMatchObject({ published: false });
  await change(app, set, { add: [third.id] }, planner);
  expect(await allowed(app)).toEqual(["Bay 1, Bay 2"]);
  for (const { id } of await listRequests(app, admin)) await publishRequest(app, admin, id, {});
  expect(await allowed(app)).toEqual(["Bay 2, Bay 3"]);
});

test("whoever changes a set has worked on the drafts that name it", async () => {
  const { app, set, bays, draft } = await drafted();
  await publish(app, ...bays.map(({ id }) => ({ id })));
  await updateSettings(app, admin, { requireSecondPerson: true });
  await change(app, set, { remove: [bays[0].id] });
  await expect(publishPolicy(app, draft)).rejects.toThrow("was changed after you opened it");
  await expect(publishPolicy(app, { id: draft.id })).rejects.toThrow("someone else publishes it");
});

test("a limited admin cannot change the agency's policy through a set, nor the agency's set", async () => {
  const { app, set, bays } = await inForce({}, { jurisdiction: "north" });
  const limited = person("admin", "limited", ["north"]);
  const third = await draftZone(app, bay(3), limited);
  await change(app, set, { add: [third.id] }, limited);
  const publication = { drafts: [{ id: third.id }], acknowledged: true };
  await expect(publishGeographies(app, limited, publication)).rejects.toThrow("outside your jurisdictions");
  await expect(change(app, set, { remove: [bays[0].id] }, limited)).rejects.toThrow("outside your jurisdictions");
  const agencys = await createSet(app, admin, { name: "Parking bays" });
  await expect(change(app, agencys, { add: [third.id] }, limited)).rejects.toThrow("belongs to the whole agency");
  expect(await allowed(app)).toEqual(["Bay 1, Bay 2"]);
});

test("a change to a set is confirmed in two short sentences, even moments after the policy took up the set", async () => {
  const app = await testApp();
  const city = await publishedZone(app, { name: "City" });
  const bays = [];
  for (const number of [1, 2, 3]) bays.push(await publishedZone(app, bay(number)));
  const [first, second, third] = bays.map(({ id }) => id);
  const on = (zones) => ({ name: "Bays", rules: presetRules("park-only-here", { zones, around: [city.id] }) });
  const { policy_id } = await publishedPolicy(app, [], on([first, second]));
  const set = await createSet(app, planner, { name: "Parking bays", zoneIds: [first, second] });
  app.skip(HOUR - (app.now() % MINUTE));
  await publishedPolicy(app, [], { ...on([set.id]), prev_policies: [policy_id] });
  app.skip(5000);

  const wish = { action: "change-members", kind: "set", id: set.id, add: [third] };
  const { consequences } = (await previewChange(app, admin, { wish })).outcome;
  expect(consequences.flatMap(({ sentences }) => sentences)).toEqual([
    expect.stringMatching(/^“Bays” \(as it stands\) applies until [^(]+$/),
    expect.stringMatching(/^“Bays” \(on the 3 zones of Parking bays\) applies from [^(]+, with no end\.$/),
  ]);
});
