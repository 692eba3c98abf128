import { expect, test } from "vitest";
import { presetRules } from "@/testing/policies";
import { MINUTE } from "@/testing/time";
import { cancel, day, end, members, move, Paper, retire, rule, zone } from "@/testing/timeline/paper";
import { bindingAt, datesIn } from "@/testing/timeline/provider";

// The ground is a line, and a zone's name says which part of it the zone covers: "bay 10-12".
const spanOf = (name) =>
  name
    .match(/(\d+)-(\d+)/)
    .slice(1)
    .map(Number);
const ON_A_LINE = {
  boundsOf: (id) => [spanOf(id)[0], 0, spanOf(id)[1], 1],
  holds: (outer, inner) => spanOf(outer)[0] <= spanOf(inner)[0] && spanOf(inner)[1] <= spanOf(outer)[1],
};

const CITY = "city 0-50";
const BAYS = ["bay 2-4", "bay 6-8", "bay 10-12"];

function parkOnlyHere(name, dates = {}, { zones = ["bays"], around = [CITY], form, ...fields } = {}) {
  const wish = rule(name, zones, dates);
  const rules = presetRules("park-only-here", { zones, around, ...form });
  return { ...wish, policy: { ...wish.policy, rules, ...fields } };
}

const close = (zoneIds, from, until, set = "bays") =>
  members(set, { close: { zoneIds, start: day(from), end: day(until) } });

/** With no outlines no bay is known to lie inside the ban, so closed bays are left out, as earlier releases did. */
function city({ bays = BAYS, policies = [parkOnlyHere("Bays")], leavesOut = false } = {}) {
  const paper = new Paper(...[CITY, ...bays].map((name) => zone(name)), members("bays", { add: bays }), ...policies);
  if (!leavesOut) paper.outlines = ON_A_LINE;
  return paper;
}

/** The bans on closed bays that ever bind, as a provider reads them. */
function bansOf({ policies }) {
  const days = Array.from({ length: 10 }, (_, index) => bindingAt(policies, day(index) + 2));
  const bans = new Set(days.flat().filter(({ name }) => name.startsWith("Closed")));
  return [...bans].map((ban) => `${days.map((binding) => (binding.includes(ban) ? "━" : "·")).join("")} ${ban.name}`);
}

const namesOf = ({ publications }) => publications.policies.map(({ name }) => name);

test("bays that close together get one ban, and opening one of them keeps the other closed", () => {
  const paper = city();
  expect(namesOf(paper.publish([close(BAYS.slice(0, 2), 1, 6)]))).toEqual(["Closed: bay 2-4 and bay 6-8"]);
  paper.publish([members("bays", { reopen: [BAYS[0]] })], 3);
  expect(bansOf(paper)).toEqual(["·━━······· Closed: bay 2-4 and bay 6-8", "···━━━···· Closed: bay 6-8"]);
});

test("a closure that overlaps another adds only the time that is new", () => {
  const paper = city();
  paper.publish([close([BAYS[0]], 1, 4)]);
  paper.publish([close([BAYS[0]], 3, 6)]);
  expect(bansOf(paper)).toEqual(["·━━━······ Closed: bay 2-4", "····━━···· Closed: bay 2-4"]);
});

test("a ban moves with its decision, and goes when that is called off", () => {
  const paper = city();
  const decision = paper.publish([close([BAYS[0]], 1, 3)], 1);
  paper.amend(decision, 5);
  expect(bansOf(paper)).toEqual(["·····━━··· Closed: bay 2-4"]);
  paper.amend(decision, null);
  expect(bansOf(paper)).toEqual([]);
  expect(paper.policies.filter(({ name }) => name === "Bays")).toHaveLength(1);
});

test("a ban is for the readers and the vehicles of the rule that allows the bay", () => {
  const record = { private: true, jurisdictionKey: "north" };
  const fields = { provider_ids: ["lime"], mode_id: "car-share", record };
  const form = { vehicleTypes: ["car"], days: ["mon"], from: "08:00", until: "18:00" };
  const paper = city({ policies: [parkOnlyHere("Bays", {}, { ...fields, form })] });
  const ban = { vehicle_types: ["car"], days: ["mon"], start_time: "08:00:00", maximum: 0, geographies: [BAYS[0]] };
  expect(paper.publish([close([BAYS[0]], 1, 3)]).publications.policies).toMatchObject([{ ...fields, rules: [ban] }]);
  expect(paper.publish([members("bays", { reopen: [BAYS[0]] })]).publications.policies).toMatchObject([fields]);
});

test("a member is still left out of a slow zone, and where the ban around it does not hold all of it", () => {
  const slow = city({ policies: [parkOnlyHere("Bays"), rule("Slow", ["bays"])] });
  expect(namesOf(slow.publish([close([BAYS[0]], 1, 3)]))).toEqual(["Slow", "Slow", "Closed: bay 2-4"]);
  const atTheEdge = city({ bays: [...BAYS, "bay 49-52"] });
  expect(namesOf(atTheEdge.publish([close(["bay 49-52"], 1, 3)]))).toEqual(["Bays", "Bays"]);
});

test("a policy that starts during a closure lets go of a bay that retires during it", () => {
  const paper = city({ policies: [] });
  paper.publish([close([BAYS[0]], 1, 6), retire(BAYS[0], 4)]);
  paper.publish([parkOnlyHere("Bays", { from: 2 })]);
  expect(bansOf(paper)).toEqual(["··━━······ Closed: bay 2-4"]);
  expect(bindingAt(paper.policies, day(7))[0].rules[0].geographies).toEqual(BAYS.slice(1));
});

test("a ban cannot be ended, moved, cancelled or replaced by itself", () => {
  const paper = city();
  const [{ policy_id: id }] = paper.publish([close([BAYS[0]], 1, 3)]).publications.policies;
  const successor = rule("Next", [BAYS[0]], { from: 2, replaces: [id] });
  for (const wish of [end(id, 2), move("policy", id, { from: 2 }), cancel("policy", id), successor]) {
    expect(paper.plan([wish]).problems).toMatchObject([{ message: expect.stringContaining("On the set's page") }]);
  }
});

test("the copies that an earlier release planned go at the next change", () => {
  const paper = city({ leavesOut: true });
  for (const [index, bay] of BAYS.entries()) paper.publish([close([bay], 1 + 3 * index, 3 + 3 * index)]);
  paper.outlines = ON_A_LINE;
  const added = paper.publish([zone("bay 20-22"), members("bays", { add: ["bay 20-22"] })]);
  expect(namesOf(added)).toEqual(["Bays", ...BAYS.map((bay) => `Closed: ${bay}`)]);
  const ahead = [...paper.record.policies.values()].filter(({ period }) => period.end > paper.now + 20 * MINUTE);
  expect(ahead.map(({ name }) => name)).toEqual(namesOf(added));
});

// What follows plays the same wishes in two cities. One leaves closed bays out, which is what a closure means.

const PLACES = Array.from({ length: 60 }, (_, index) => index + 0.5);
const VEHICLES = ["lime", "bird"].flatMap((provider) => ["bicycle", "moped"].map((type) => ({ provider, type })));

/** For each vehicle and place, whether it may park. Within a policy the first rule that matches decides. */
function parkingAt({ policies, zones }, at) {
  const spans = new Map(zones.map(({ id, name }) => [id, spanOf(name)]));
  const binding = bindingAt(policies, at);
  return VEHICLES.map(({ provider, type }) => {
    const own = binding.filter(({ provider_ids }) => provider_ids?.includes(provider) ?? true);
    const isBanned = (place) => {
      const covers = (id) => spans.get(id)[0] < place && place < spans.get(id)[1];
      const matches = (each) => (each.vehicle_types?.includes(type) ?? true) && each.geographies.some(covers);
      return own.some(({ rules }) => rules.find(matches)?.maximum === 0);
    };
    return `${provider} ${type} ${PLACES.map((place) => (isBanned(place) ? "x" : "·")).join("")}`;
  });
}

function wishMaker(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (items) => items[below(items.length)];
  const bays = [...BAYS, "bay 3-7", "bay 48-53"];
  const cities = [CITY];
  const policies = ["Bays"];
  let count = 0;
  const named = (list, name) => list[list.push(`${name} #${++count}`) - 1];
  const newBay = (from = below(50)) => named(bays, `bay ${from}-${from + 1 + below(4)}`);
  const make = (today) => {
    const soon = () => today + below(5);
    const set = pick(["bays", "bays", "bays", "more"]);
    const closing = (from = soon()) => [close([pick(bays), pick(bays)], from, from + 1 + below(4), set)];
    const policy = (replaces) => {
      const from = soon();
      const zones = pick([["bays"], ["bays"], ["bays", "more"], ["bays", pick(bays)]]);
      const whom = pick([{}, {}, { provider_ids: ["lime"] }, { form: { vehicleTypes: ["moped"] } }]);
      const dates = { from, until: pick([undefined, from + 3]), replaces };
      return [parkOnlyHere(named(policies, "Bays"), dates, { zones, around: [cities.at(-1)], ...whom })];
    };
    const redraw = (replaces, ...names) => names.map((name) => zone(name, { from: today + 2, replaces }));
    const joining = (name) => [zone(name, { from: soon() }), members(set, { add: [name] })];
    return pick([
      closing,
      closing,
      closing,
      closing,
      () => [members(set, { reopen: [pick(bays)] })],
      () => [members(set, { remove: [pick(bays)] })],
      () => [members(set, { add: [pick(bays)] })],
      () => joining(newBay()),
      () => redraw([pick(bays)], newBay()),
      () => redraw([pick(bays)], newBay(), newBay()),
      () => redraw([...new Set([pick(bays), pick(bays)])], newBay()),
      () => redraw([cities.at(-1)], named(cities, `city ${below(8)}-${40 + below(15)}`)),
      () => [retire(pick([...bays, cities.at(-1)]), soon())],
      () => [cancel("geography", pick([bays.at(-1), cities.at(-1)]))],
      () => [move("geography", pick([bays.at(-1), cities.at(-1)]), { from: soon() })],
      () => policy(),
      () => policy([pick(policies)]),
      () => [end(pick(policies), soon())],
      () => [cancel("policy", policies.at(-1))],
      () => [move("policy", policies.at(-1), pick([{ from: soon() }, { until: soon() + 2 }, { until: null }]))],
    ])();
  };
  return { bays: [...bays], below, pick, make };
}

/** A new version names the record of its predecessor that binds last before it, which each city has its own id for. */
function withOwnIds(wish, paper) {
  const [name] = wish.policy?.prev_policies ?? [];
  if (!name) return wish;
  const bindsBefore = ({ period }) => period.start < Math.min(period.end, Math.max(wish.start, paper.now));
  const records = [...paper.record.policies.values()].filter((policy) => policy.name === name && bindsBefore(policy));
  return { ...wish, policy: { ...wish.policy, prev_policies: [records.at(-1)?.policy_id ?? name] } };
}

// For a longer search: CLOSURE_SEEDS=1000 npx vitest run closure-bans
const SEEDS = Array.from({ length: Number(process.env.CLOSURE_SEEDS ?? 20) }, (_, index) => index + 1);

test.each(SEEDS)("vehicles may do just what they could if closed bays were left out (seed %i)", (seed) => {
  const { bays, below, pick, make } = wishMaker(seed);
  const papers = [city({ bays, leavesOut: true }), city({ bays, leavesOut: true })];
  const [meant, banning] = papers;
  for (const paper of papers) paper.sets = new Map(paper.sets).set("more", { id: "more", name: "more", members: [] });
  // Some cities are upgraded with closures already planned.
  const upgrade = pick([0, 0, 10]);
  const decisions = [];
  const diary = [];
  for (let turn = 0; turn < 40; turn++) {
    if (turn === upgrade) banning.outlines = ON_A_LINE;
    const today = Math.floor((meant.now - day(0)) / (day(1) - day(0)));
    if (decisions.length > 0 && below(6) === 0) {
      const pair = pick(decisions);
      const to = pick([null, today + 1 + below(4)]);
      diary.push(`${meant.now}: move decision ${decisions.indexOf(pair)} to ${to}`);
      for (const [index, paper] of papers.entries()) paper.amend(pair[index], to);
    } else {
      const wishes = make(today);
      const on = pick([undefined, today + 1 + below(3)]);
      const own = papers.map((paper) => wishes.map((wish) => withOwnIds(wish, paper)));
      const namesUnknownZone = (wish) =>
        [...(wish.zone?.prevIds ?? []), ...(wish.policy?.rules.flatMap((each) => each.geographies) ?? [])].some(
          (id) => !meant.sets.has(id) && !((meant.record.zones.get(id)?.end ?? 0) > day(today + 5)),
        );
      // Only a city that has a copy starting on that day would take this for no change, and not refuse it.
      const movesBegunPolicy = ({ action, id, start }) =>
        action === "reschedule" && start && meant.record.policies.get(id)?.start_date <= meant.now;
      if (wishes.some(movesBegunPolicy)) continue;
      if (wishes.some(namesUnknownZone) || meant.plan(own[0], on).problems.length > 0) continue;
      // The gate refuses a policy for a set that has no open member.
      const named = meant.plan(own[0], on).publications.policies.flatMap(({ rules }) => rules[0].geographies);
      if (named.some((id) => meant.sets.has(id))) continue;
      diary.push(`${meant.now}: on ${on} ${JSON.stringify(wishes)}`);
      const pair = papers.map((paper, index) => paper.publish(own[index], on));
      if (wishes.every(({ kind }) => kind === "set")) decisions.push(pair);
    }
    const dates = new Set(datesIn([...meant.policies, ...banning.policies]).filter((at) => at >= meant.now));
    for (const at of dates) {
      const read = parkingAt(banning, at);
      const wanted = parkingAt(meant, at);
      if (read.join() !== wanted.join()) expect(read, `at ${at}, after\n${diary.join("\n")}`).toEqual(wanted);
    }
    // Often to just before midnight, when the twenty minutes are in the way.
    const next = pick([meant.now, meant.now, meant.now + 7 * MINUTE, day(today + 1) - 10 * MINUTE, day(today + 1.3)]);
    for (const paper of papers) paper.now = Math.max(paper.now, next);
  }
  for (const { start_date, published_date, end_date = Infinity } of banning.policies) {
    expect(start_date - published_date).toBeGreaterThanOrEqual(20 * MINUTE);
    expect(end_date).toBeGreaterThan(start_date);
  }
});
