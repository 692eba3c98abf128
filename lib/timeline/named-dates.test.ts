import { expect, test } from "vitest";
import { randomNumbers } from "@/testing/gbfs";
import { presetRules } from "@/testing/policies";
import { HOUR } from "@/testing/time";
import { rulesAt } from "@/testing/timeline/clock-reader";
import { cancel, day, end, move, Paper, rule, zone } from "@/testing/timeline/paper";
import { withPeriods } from "../mds/policy/periods";

// Day 0 is a Monday.
const WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const date = (days) => new Date(day(days)).toISOString().slice(0, 10);
const span = (first, last = first) => ({ first: date(first), last: date(last) });
const change = (fields) => ({ action: "change-dates", kind: "dates", id: "School days", ...fields });

function onDates(name, answers = {}, dates = {}) {
  const wish = rule(name, ["A"], dates);
  wish.policy.rules = presetRules("slow-zone", { zones: ["A"], limit: 8, from: "07:00", until: "09:00", ...answers });
  wish.policy.record.datesId = "School days";
  return wish;
}

function paperWith(list) {
  const paper = new Paper(zone("A"));
  const blank = { weekdays: WEEK.slice(0, 5), terms: [], holidays: [], singles: [] };
  paper.namedDates.set("School days", { id: "School days", name: "School days", ...blank, ...list });
  return paper;
}

const limitsAt = (paper, at) => rulesAt(paper.policies, at, "UTC").map(({ maximum }) => maximum);

/** The limit on each of the first days, at this hour. */
function drawn(paper, days, hour = 8) {
  return Array.from({ length: days }, (_, index) => limitsAt(paper, day(index) + hour * HOUR).join() || ".").join("");
}

const added = (paper, ...wishes) => paper.publish(wishes).publications.policies;

test("each unbroken run of weeks is one policy, which replaces no other", () => {
  const paper = paperWith({ terms: [span(0, 27)], holidays: [span(14)] });
  expect(added(paper, onDates("X"))).toMatchObject([
    { policy_id: "X", start_date: day(0), end_date: day(12), rules: [{ days: WEEK.slice(0, 5) }] },
    { start_date: day(15), end_date: day(26), rules: [{ days: WEEK.slice(0, 5) }] },
  ]);
  expect(paper.policies.filter((policy) => policy.prev_policies)).toEqual([]);
  expect(drawn(paper, 28)).toBe("88888..88888...8888..88888..");
});

test("a change to the dates publishes only what differs", () => {
  const paper = paperWith({ terms: [span(0, 25), span(35, 60)], holidays: [span(14)] });
  paper.publish([onDates("X")]);
  expect(added(paper, change({ remove: { holidays: [span(14)] } }))).toMatchObject([
    { start_date: day(14), end_date: day(15) },
  ]);
  expect(added(paper, change({ add: { holidays: [span(9)] } }))).toMatchObject([
    { start_date: day(9), prev_policies: ["X"], rules: [{ rule_type: "user" }] },
    { start_date: day(10), end_date: day(12) },
  ]);
  expect(added(paper, change({ add: { holidays: [span(5, 6)] } }))).toEqual([]);
  expect(drawn(paper, 21)).toBe("88888..88.88..88888..");
});

test("a night belongs to the day on which it begins", () => {
  const paper = paperWith({ singles: [span(5)] });
  paper.publish([onDates("X", { from: "22:00", until: "02:00" })]);
  expect([drawn(paper, 7, 23), drawn(paper, 7, 1)]).toEqual([".....8.", "......8"]);
});

test("a rule whose dates have run out goes on when more are added, unless it was ended", () => {
  const paper = paperWith({ singles: [span(0)] });
  paper.publish([onDates("X")]);
  paper.now = day(2);
  paper.publish([change({ add: { singles: [span(3)] } })]);
  paper.now = day(5);
  paper.publish([end("X")]);
  expect(added(paper, change({ add: { singles: [span(6)] } }))).toEqual([]);
  expect(drawn(paper, 7)).toBe("8..8...");
});

test("until its first day, a rule can be moved or cancelled", () => {
  const paper = paperWith({ terms: [span(7, 20)] });
  paper.publish([onDates("X")]);
  paper.now = day(1);
  paper.publish([move("policy", "X", { from: 15 })]);
  expect(drawn(paper, 21)).toBe("...............8888..");
  paper.now = day(2);
  paper.publish([cancel("policy", "X")]);
  expect(drawn(paper, 21)).toBe(".".repeat(21));
});

test("a rule that would never apply is a problem", () => {
  const paper = paperWith({ terms: [span(0, 4)] });
  expect(paper.plan([onDates("X", { days: ["sat"] })]).problems).toMatchObject([{ field: "named_dates" }]);
  paper.publish([onDates("X")]);
  expect(paper.plan([change({ remove: { terms: [span(0, 4)] } })]).problems).toMatchObject([{ code: "refused" }]);
});

test("a change that does not wait for its proposal's date says so", () => {
  const paper = paperWith({ terms: [span(0, 25)] });
  const cautionsOf = (holiday) => paper.plan([change({ add: { holidays: [span(holiday)] } })], 7).cautions;
  expect([cautionsOf(3), cautionsOf(8)]).toMatchObject([[{ code: "before-its-date" }], []]);
});

test("one draft changes every date of a series that is to come, and leaves a cancelled one out", () => {
  const dates = [0, 2, 4, 6].map((start) => [start, start + 1]);
  const paper = new Paper(zone("A"));
  const [, , third] = added(paper, rule("X", ["A"], { dates }));
  paper.publish([cancel("policy", third.policy_id)]);
  paper.now = day(2.25);
  const slower = (name) => {
    const wish = { ...rule(name, ["A"], { replaces: [paper.policies[3].policy_id] }), allDates: true };
    wish.policy.rules[0].maximum = 5;
    return wish;
  };
  expect(paper.plan([slower("Y"), slower("Z")]).problems).toMatchObject([{ code: "contradiction" }]);
  expect(added(paper, slower("Y")).map(({ record }) => record.note.series)).toEqual(["X", "X"]);
  const limits = [0.5, 2.2, 2.5, 3.5, 4.5, 6.5, 7.5].map((days) => limitsAt(paper, day(days)));
  expect(limits).toEqual([[10], [10], [5], [], [], [5], []]);
  expect(paper.plan([slower("Z")]).problems).toMatchObject([{ code: "predecessor-superseded" }]);
});

const DAYS_PLAYED = 42;

test.each([1, 2, 3, 4, 5, 6])("seed %i: a provider reads what staff decided", (seed) => {
  const random = randomNumbers(seed * 7919);
  const below = (count) => Math.floor(random() * count);
  const paper = paperWith({ terms: [span(0, DAYS_PLAYED - 2)] });
  const model = { holidays: new Set(), singles: new Set(), limit: 8, isOvernight: seed % 2 === 0, zone: "A" };
  const hours = model.isOvernight ? { from: "20:00", until: "09:00" } : {};
  const isNamed = (days) =>
    model.singles.has(days) || (days >= 0 && days < DAYS_PLAYED - 1 && days % 7 < 5 && !model.holidays.has(days));
  const wantedAt = (days, hour) => {
    const applies = model.isOvernight ? isNamed(hour < 9 ? days - 1 : days) : hour === 8 && isNamed(days);
    return applies ? [`${model.limit} ${model.zone}`] : [];
  };
  paper.publish([onDates("v0", hours)]);

  for (let round = 1; round <= 14; round++) {
    paper.now += below(36) * HOUR;
    const before = structuredClone(paper.policies);
    const choice = below(6);
    if (choice === 0) {
      model.limit = 10 + round;
      const [present] = withPeriods(paper.policies).filter(
        ({ period, rules }) => rules[0].maximum && period.end > Math.max(paper.now + HOUR, period.start),
      );
      const answers = { ...hours, limit: model.limit, zones: [model.zone] };
      paper.publish([onDates(`v${round}`, answers, { replaces: [present.policy_id] })]);
    } else if (choice === 1) {
      paper.publish([zone(`A${round}`, { replaces: [model.zone] })]);
      model.zone = `A${round}`;
    } else {
      const kind = choice === 2 ? "singles" : "holidays";
      const days = random() < 0.3 && model[kind].size > 0 ? [...model[kind]][0] : below(DAYS_PLAYED);
      const verb = model[kind].delete(days) ? "remove" : model[kind].add(days) && "add";
      paper.publish([change({ [verb]: { [kind]: [span(days)] } })]);
    }

    const read = (policies, at) => rulesAt(policies, at, "UTC").map((one) => `${one.maximum} ${one.geographies}`);
    const times = Array.from({ length: DAYS_PLAYED + 2 }, (_, days) => [8, 21].map((hour) => ({ days, hour }))).flat();
    const atOf = ({ days, hour }) => day(days) + hour * HOUR + HOUR / 2;
    const isFixed = (time) => atOf(time) < paper.now + 19 * 60_000;
    expect(times.map((time) => read(paper.policies, atOf(time)))).toEqual(
      times.map((time) => (isFixed(time) ? read(before, atOf(time)) : wantedAt(time.days, time.hour))),
    );
    // Planning the same dates again finds every record as it should be.
    expect(paper.plan([change({})]).publications.policies).toEqual([]);
  }
});

test.each([1, 2, 3, 4, 5, 6])("seed %i: planned versions and endings hold while the dates change", (seed) => {
  const random = randomNumbers(seed * 104_729);
  const below = (count) => Math.floor(random() * count);
  const paper = paperWith({ terms: [span(0, DAYS_PLAYED - 1)] });
  const holidays = new Set();
  let planned = null;
  paper.publish([onDates("X", { limit: 1 })]);
  paper.now = day(0.5);

  for (let round = 2; round <= 9; round++) {
    const from = 8 + below(20);
    if (random() < 0.6) {
      const days = 1 + below(DAYS_PLAYED - 1);
      const verb = holidays.delete(days) ? "remove" : holidays.add(days) && "add";
      paper.publish([change({ [verb]: { holidays: [span(days)] } })]);
    } else if (planned) {
      paper.publish([planned.id ? cancel("policy", planned.id) : move("policy", "X", { until: null })]);
      planned = null;
    } else if (below(3) > 0) {
      planned = { id: `v${round}`, from, limit: round };
      paper.publish([onDates(planned.id, { limit: round }, { from, replaces: ["X"] })]);
    } else {
      planned = { from, limit: "." };
      paper.publish([end("X", from)]);
    }
    const wantedOn = (days) => {
      if (days % 7 > 4 || holidays.has(days)) return ".";
      return planned && days >= planned.from ? planned.limit : 1;
    };
    expect(drawn(paper, DAYS_PLAYED)).toBe(Array.from({ length: DAYS_PLAYED }, (_, days) => wantedOn(days)).join(""));
    expect(paper.plan([change({})]).publications.policies).toEqual([]);
  }
});
