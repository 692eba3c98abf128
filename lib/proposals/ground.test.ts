import { expect, test } from "vitest";
import { updateGeography } from "@/lib/geographies/update";
import { testApp } from "@/testing/app";
import { box } from "@/testing/boxes";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { approve, propose } from "@/testing/proposals";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, person, publishedZone } from "@/testing/zones";
import { cancelProposal, rescheduleProposal } from "./amend";
import { groundOfProposal, groundOfSketch } from "./ground";
import { previewSketch } from "./preview";
import { publishAtOnce } from "./publish";

const plot = (name, east, width = 100) => ({ name, geography_json: box(east, 0, east + width, 100) });
const publishing = (kind, { id }) => ({ action: "publish", kind, id });
const hectares = ({ area }) => Math.round(area / 10_000);

/** Each zone's name, with the outcomes that one side's map gives it. */
function drawn(ground, side) {
  const nameOf = (id) => ground.zones.find((zone) => zone.id === id).name;
  return ground[side].zones.flatMap(({ ids, outcomes }) => ids.map((id) => `${nameOf(id)}: ${outcomes}`)).sort();
}

test("a mix of changes with no date is compared once its rules bind too", async () => {
  const app = await testApp();
  const market = await publishedZone(app, plot("Market", 0));
  const pier = await publishedZone(app, plot("Pier", 1000, 400));
  await publishedPolicy(app, [market, pier]);
  app.skip(HOUR);
  const larger = await draftZone(app, { ...plot("Larger market", 0, 300), prev_geographies: [market.id] });
  const unruled = await draftZone(app, plot("Unruled", 2000));
  const changes = [
    publishing("geography", larger),
    publishing("geography", unruled),
    { action: "retire", kind: "geography", id: pier.id },
  ];

  const ground = await groundOfSketch(app, admin, { changes });
  expect(ground.today).toBeUndefined();
  expect(ground.changes.map((change) => [hectares(change), change.stops.length, change.starts.length])).toEqual([
    [4, 1, 0],
    [2, 0, 1],
  ]);
  expect(Object.fromEntries(ground.zones.map(({ name, change }) => [name, change]))).toEqual({
    Market: undefined,
    "Larger market": "redrawn",
    Unruled: "added",
    Pier: "retired",
  });
  expect(drawn(ground, "before")).toEqual(["Market: no-riding", "Pier: no-riding"]);
  expect(drawn(ground, "after")).toEqual(["Larger market: no-riding"]);
});

test("a timed rule is drawn at an hour at which it applies", async () => {
  const app = await testApp();
  const school = await publishedZone(app, plot("School", 0));
  const hours = { days: ["wed"], from: "07:30", until: "07:45" };
  const rules = presetRules("slow-zone", { zones: [school.id], limit: 8, unit: "kph", ...hours });
  const changes = [publishing("policy", await draftPolicy(app, [], { rules }))];
  const ground = await groundOfSketch(app, admin, { changes });
  expect(ground.before).toBeNull();
  expect(drawn(ground, "after")).toEqual(["School: slow"]);
});

test("a published decision is read from the record, and a private rule is on the map only for those who may read it", async () => {
  const app = await testApp();
  for (const key of ["town", "village"]) await addJurisdiction(app, key);
  const depot = await publishedZone(app, plot("Depot", 0));
  const green = await publishedZone(app, plot("Green", 1000));
  await publishedPolicy(app, [depot], { private: true, provider_ids: [crypto.randomUUID()], jurisdiction: "town" });
  const { policy_id } = await publishedPolicy(app, [green], {
    start_date: app.now() + 48 * HOUR,
    jurisdiction: "village",
  });
  const { proposalId } = await app.db.read.policyFact.findUnique({ where: { policyId: policy_id } });

  const whole = await groundOfProposal(app, admin, proposalId);
  expect(whole.changes.map(hectares)).toEqual([1]);
  expect(drawn(whole, "after")).toEqual(["Depot: no-riding-for-some", "Green: no-riding"]);
  const limited = await groundOfProposal(app, person("planner", "Villager", ["village"]), proposalId);
  expect(limited.zones.map(({ name }) => name)).toEqual(["Green"]);
  expect(limited.before).toBeNull();
});

test("a published decision shows none of what another did minutes before or after it", async () => {
  const app = await testApp();
  const decisions = [];
  for (const [index, name] of ["First", "Second", "Third"].entries()) {
    const zone = await draftZone(app, plot(name, index * 1000, 100 * (index + 1)));
    const sketch = { changes: [publishing("policy", await draftPolicy(app, [zone]))] };
    const { basis } = await previewSketch(app, admin, sketch);
    decisions.push(await publishAtOnce(app, admin, { ...sketch, basis, acknowledged: true }));
    app.skip(5 * MINUTE);
  }
  const ground = await groundOfProposal(app, admin, decisions[1].id);
  expect(ground.changes.map(hectares)).toEqual([2]);
  expect(ground.zones.filter(({ change }) => change)).toMatchObject([{ name: "Second", change: "added" }]);
});

test("nor of another for the same instant, and it keeps its own terms once it is moved, replaced or called off", async () => {
  const app = await testApp();
  const start = app.now() + 48 * HOUR;
  const slow = (zone, limit) => presetRules("slow-zone", { zones: [zone.id], limit, unit: "kph" });
  const decide = async (zone, limit, fields) => {
    const draft = await draftPolicy(app, [], { rules: slow(zone, limit), ...fields });
    const id = await propose(app, [publishing("policy", draft)], { effective_date: start });
    await approve(app, id);
    return { id };
  };
  const told = async ({ id }) => {
    const { at, changes, zones } = await groundOfProposal(app, admin, id);
    const sentences = changes.flatMap(({ stops, starts }) => [...stops, ...starts].map(({ sentence }) => sentence));
    return [at, sentences.join().match(/\d+ km/g), zones.filter(({ change }) => change).map(({ name }) => name)];
  };
  const market = await publishedZone(app, plot("Market", 0));
  const old = await publishedPolicy(app, [], { rules: slow(market, 20) });
  const first = await decide(market, 10, { prev_policies: [old.policy_id] });
  const pier = await decide(await draftZone(app, plot("Pier", 1000)), 8);
  expect(await told(first)).toEqual([start, ["20 km", "10 km"], []]);
  expect(await told(pier)).toEqual([start, ["8 km"], ["Pier"]]);

  await cancelProposal(app, admin, pier.id);
  expect((await told(pier)).slice(0, 2)).toEqual([start, ["8 km"]]);
  await rescheduleProposal(app, admin, first.id, { effective_date: start + 24 * HOUR });
  expect(await told(first)).toEqual([start + 24 * HOUR, ["20 km", "10 km"], []]);
  const [moved] = (await readFeed(app, "/mds/2.0/policies")).body.policies.filter(
    ({ start_date, rules }) => start_date === start + 24 * HOUR && rules[0].maximum === 10,
  );
  await publishedPolicy(app, [], {
    rules: slow(market, 6),
    prev_policies: [moved.policy_id],
    start_date: moved.start_date,
  });
  expect(await told(first)).toEqual([start + 24 * HOUR, ["20 km", "10 km"], []]);
});

test.each([
  ["postponing", (start) => start + 48 * HOUR],
  ["calling off", () => null],
])("%s is compared at the date that the decision had", async (_, newDate) => {
  const app = await testApp();
  const start = app.now() + 48 * HOUR;
  const { policy_id } = await publishedPolicy(app, [await publishedZone(app, plot("Green", 0))], { start_date: start });
  const { proposalId } = await app.db.read.policyFact.findUnique({ where: { policyId: policy_id } });
  const ground = await groundOfSketch(app, admin, { amends: { id: proposalId, effective_date: newDate(start) } });
  expect(ground).toMatchObject({ at: start, after: null, today: null, isPast: false });
  expect(ground.changes.map((change) => [hectares(change), change.stops.length])).toEqual([[1, 1]]);
});

test("a draft that is redrawn is compared by its new shape", async () => {
  const app = await testApp();
  const zone = await draftZone(app, plot("Market", 0));
  const changes = [publishing("policy", await draftPolicy(app, [zone]))];
  const changed = async () => (await groundOfSketch(app, admin, { changes })).changes.map(hectares);
  expect(await changed()).toEqual([1]);
  await updateGeography(app, admin, zone.id, plot("Market", 0, 300));
  expect(await changed()).toEqual([3]);
});
