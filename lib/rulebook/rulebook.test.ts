import { expect, test } from "vitest";
import { createNamedDates } from "@/lib/named-dates/create";
import { createSet } from "@/lib/sets/create";
import { updateSettings } from "@/lib/settings/update";
import { formatPeriod } from "@/lib/words/dates";
import { FIXED_WORDS } from "@/lib/words/messages";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { approve, propose, publishingRule } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { appAt } from "@/testing/timeline/feeds";
import { admin, draftZone, person, planner, publish, publishedZone } from "@/testing/zones";
import { readRuleBook, requireBookProvider } from "./read";

const PROVIDERS = ["1", "2"].map((digit) => ({ id: `${digit.repeat(8)}-1111-4111-8111-111111111111`, name: digit }));
const day = (date) => Date.parse(`2036-${date}T00:00Z`);
const bookOn = (app, date, wish = {}) => readRuleBook(app, { at: day(date), words: FIXED_WORDS, ...wish });
const namesIn = (book) => book.map(({ name }) => name);

test("a book has the versions of its date, and those that had been decided by then", async () => {
  const app = await appAt(day("03-01"));
  const zone = await publishedZone(app);
  const slow = (limit) => ({
    name: `${limit}`,
    rules: presetRules("slow-zone", { zones: [zone.id], limit, unit: "kph" }),
  });
  const first = await publishedPolicy(app, [], slow(15));
  app.setClock(day("04-01"));
  const draft = await draftPolicy(app, [], { ...slow(10), prev_policies: [first.policy_id] });
  await approve(
    app,
    await propose(app, [publishingRule(draft)], { reference: "Ord. 9", effective_date: day("05-01") }),
  );

  expect(await bookOn(app, "02-01")).toEqual([]);
  expect(namesIn(await bookOn(app, "03-15"))).toEqual(["15"]);
  expect(await bookOn(app, "04-15")).toMatchObject([
    { number: 1, name: "15", standing: "in-force", isFollowed: true, citations: [] },
    { number: 2, name: "10", standing: "later", citations: [{ reference: "Ord. 9" }] },
  ]);
  expect(await bookOn(app, "05-01")).toMatchObject([{ name: "10", standing: "in-force", isFollowed: false }]);
});

test("thirty schools are each named and outlined, and their rule lists its days, even on a Sunday", async () => {
  const app = await appAt(day("08-01"));
  const drafts = [];
  for (let index = 1; index <= 30; index++) {
    const shape = square(-77.1 + ((index * 7) % 30) / 200, 38.8 + index / 200, 0.0005);
    drafts.push(await draftZone(app, { name: `School ${index}`, geography_json: shape }));
  }
  const schools = await publish(app, ...drafts);
  const set = await createSet(app, planner, { name: "Schools", zoneIds: schools.map(({ id }) => id) });
  const terms = [{ first: "2036-09-02", last: "2036-09-19" }];
  const holidays = [{ first: "2036-09-10", last: "2036-09-10" }];
  const dates = await createNamedDates(app, planner, { name: "School days", terms, holidays });
  await publishedPolicy(app, [set], { named_dates: dates.id });

  const [rule, ...others] = await bookOn(app, "09-14");
  expect([rule.onDates, others]).toEqual(["School days", []]);
  expect(rule.intervals.map(({ start, end }) => formatPeriod(start, end, "UTC"))).toEqual(
    ["2 to 5", "8 to 9", "11 to 12", "15 to 19"].map((days) => `${days} Sep 2036`),
  );
  const names = drafts.map(({ name }) => name);
  const { lists, atlas } = rule.ground;
  expect(lists.map(({ name, members }) => [name, namesIn(members)])).toEqual([["Schools", names]]);
  expect(atlas.overview.labels.map(({ text }) => text).sort()).toEqual(names.toSorted());
  expect(atlas.closeUps.map(({ name, drawing }) => [name, drawing.shapes[0].kind])).toEqual(
    names.map((name) => [name, "area"]),
  );
});

test("only a provider's own edition has its private rules, as far as its maker reaches", async () => {
  const app = await appAt(day("03-01"));
  await updateSettings(app, admin, { providers: PROVIDERS });
  for (const key of ["miami", "doral"]) await addJurisdiction(app, key);
  const zone = await publishedZone(app);
  const [first, second] = PROVIDERS.map(({ id }) => [id]);
  await publishedPolicy(app, [zone], { name: "Agency's" });
  await publishedPolicy(app, [zone], { name: "Doral's", jurisdiction: "doral", provider_ids: second });
  await publishedPolicy(app, [zone], { name: "Private", jurisdiction: "miami", private: true, provider_ids: first });
  const editionOf = async (actor, [id]) =>
    namesIn(await bookOn(app, "03-02", { edition: { actor, provider: await requireBookProvider(app, actor, id) } }));

  expect(await editionOf(admin, first)).toEqual(["Agency's", "Private"]);
  expect(await editionOf(admin, second)).toEqual(["Agency's", "Doral's"]);
  expect(await editionOf(person("planner", "Doral's", ["doral"]), first)).toEqual(["Agency's"]);
  expect(namesIn(await bookOn(app, "03-02"))).toEqual(["Agency's", "Doral's"]);
  expect(namesIn(await bookOn(app, "03-02", { jurisdiction: "miami" }))).toEqual(["Agency's"]);
});
