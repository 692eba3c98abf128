import { describe, expect, test } from "vitest";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { createPolicy } from "@/lib/policies/create";
import { draftsInReach } from "@/lib/policies/draft";
import { updatePolicy } from "@/lib/policies/update";
import { previewProposal } from "@/lib/proposals/preview";
import { readSets } from "@/lib/sets/store";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsRule, gbfsZone, jsonFile, randomNumbers, ruleInFile } from "@/testing/gbfs";
import { approve, ending, propose } from "@/testing/proposals";
import { publishedPolicy, readFeed } from "@/testing/published-policies";
import { newsOfRules, plotRule, ruleSheet, ruleSheetText, rulesOfFeed, rulesOfRows } from "@/testing/rule-editions";
import { square } from "@/testing/shapes";
import { DAY, HOUR } from "@/testing/time";
import { admin, planner } from "@/testing/zones";
import { importFiles } from "../import-files";
import { listSources } from "../sources/list";
import { importRules } from "./import-rules";

const FIRST = ["no parking", "no parking", "no parking", 15, 15, "no riding"].map((rule, at) => plotRule(at, rule));
const withRules = (changes) => FIRST.map((row) => ({ ...row, rule: changes[row.number] ?? row.rule }));

async function withFirstEdition(choices = { publish: true }) {
  const app = await testApp();
  const first = await importRules(app, admin, ruleSheet(FIRST), choices);
  app.skip(HOUR);
  const take = (rows, more = {}, title = "rules") =>
    importRules(app, more.publish ? admin : planner, ruleSheet(rows, title), more);
  const expectRules = async (rows, at = app.now() + HOUR) =>
    expect(await rulesOfFeed(app, at)).toEqual(rulesOfRows(rows, at));
  const setNames = async () => [...(await readSets(app.db.read)).values()].map(({ name }) => name);
  return { app, first, take, expectRules, setNames };
}

test("the next edition of a sheet gives new versions and endings, with its zones, in one proposal", async () => {
  const { app, first, take, expectRules } = await withFirstEdition();
  const next = [...withRules({ 3: 10, 4: 10 }).slice(0, 5), plotRule(6, "no parking")];
  const report = await take(next, {}, "february");
  expect(newsOfRules(report)).toEqual(["changed No parking", "changed Top speed 10 km/h", "gone No riding in Plot 5"]);
  expect(report.edition.summary).toBe("2 rules changed, 1 ended; 1 zone added, 1 removed");
  await expectRules(FIRST);

  await approve(app, report.proposalId);
  await expectRules(next);
  const { policies } = (await readFeed(app, "/policies.json")).body;
  expect(policies.find(({ name }) => name === "Top speed 10 km/h").prev_policies).toEqual([first.policies[1].id]);
  const again = await take(next);
  expect([again.edition.differs, again.proposalId, newsOfRules(again)]).toEqual([false, undefined, []]);
});

test("a zone that gets another rule moves between the sets, on the edition's date", async () => {
  const { app, take, expectRules, setNames } = await withFirstEdition();
  const next = withRules({ 2: 15 });
  const effectiveDate = app.now() + 9 * DAY;
  await approve(app, (await take(next, { effectiveDate })).proposalId);
  await expectRules(FIRST, effectiveDate - 1);
  await expectRules(next, effectiveDate);
  expect(await setNames()).toEqual(["15 km/h zones", "No-parking zones"]);

  // A corrected file with no date takes that of the edition which is still to come.
  const corrected = withRules({ 1: 15, 5: 20 });
  await approve(app, (await take(corrected)).proposalId);
  await expectRules(FIRST, effectiveDate - 1);
  await expectRules(corrected, effectiveDate);
});

test("a date in the sheet does not put off the edition after it", async () => {
  const { app, take, expectRules } = await withFirstEdition();
  const start = new Date(app.now() + 50 * DAY).toISOString().slice(0, 10);
  const fair = { ...FIRST[3], rule: "no riding", start };
  await approve(app, (await take([...FIRST, fair])).proposalId);
  const next = [...withRules({ 5: 8 }), fair];
  await approve(app, (await take(next)).proposalId);
  await expectRules(next);
});

test("a corrected file updates what waits, and one that is back to what is published drops it", async () => {
  const { app, take, setNames } = await withFirstEdition();
  const wrong = await take(withRules({ 3: 100, 4: 100, 5: "no parking" }));
  const right = await take(withRules({ 3: 10, 4: 10 }));
  expect(right.proposalId).toBe(wrong.proposalId);
  expect((await previewProposal(app, admin, right.proposalId)).changes.map(({ name }) => name)).toEqual([
    "Top speed 10 km/h",
  ]);
  expect(await setNames()).toEqual(["10 km/h zones", "15 km/h zones", "No-parking zones"]);

  expect((await take(FIRST)).proposalId).toBeUndefined();
  expect(await draftsInReach(app.db.read, admin)).toEqual([]);
  expect(await app.db.read.proposal.count({ where: { stage: { not: "published" } } })).toBe(0);
  expect(await setNames()).toEqual(["15 km/h zones", "No-parking zones"]);
});

test("a file that is cut short says so, and publishes nothing unless told to", async () => {
  const { take, expectRules } = await withFirstEdition();
  const short = withRules({ 1: 20 }).slice(0, 2);
  const { edition, proposalId } = await take(short, { publish: true });
  expect([edition.warning, proposalId]).toEqual([expect.stringContaining("4 zones of 6"), expect.any(String)]);
  await expectRules(FIRST);
  await take(short, { publish: true, gone: "retire" });
  await expectRules(short);
});

test("a row that cannot be read keeps its zone, and lifts its rule only after a review", async () => {
  const { app, expectRules } = await withFirstEdition();
  const damaged = ruleSheetText(FIRST).replace(/(Plot 5,.*POLYGON\(\()[^ ]+/, "$1west");
  const report = await importRules(app, admin, [{ name: "rules.csv", bytes: Buffer.from(damaged) }], { publish: true });
  expect(report.edition).toMatchObject({ summary: "1 rule ended", proposalTitle: "New edition of rules" });
  expect(report.notes.at(-1).message).toContain("1 zone stays with no rule");
  await expectRules(FIRST);
});

test("one page of a layer is refused as an edition", async () => {
  const app = await testApp();
  const features = [-77.04, -77.02, -77].map((west, at) => ({
    ...square(west).features[0],
    properties: { name: `Plot ${at}`, rule: "no parking" },
  }));
  const page = (count) => [
    jsonFile({ type: "FeatureCollection", numberMatched: 3, features: features.slice(0, count) }),
  ];
  await importRules(app, admin, page(3), { publish: true });
  await expect(importRules(app, planner, page(2), {})).rejects.toThrow("only part of its layer, and lacks 1 zone");
});

describe("a file replaces no rules", () => {
  test("where it is said to be separate, and its own next edition is then known by its name", async () => {
    const { take, expectRules } = await withFirstEdition();
    const more = (speed) => FIRST.slice(0, 4).map((row) => ({ ...row, rule: speed }));
    await take(more(20), { separate: true, publish: true }, "speeds");
    await expectRules([...FIRST, ...more(20)]);
    await take(more(12), { publish: true }, "speeds");
    await expectRules([...FIRST, ...more(12)]);
  });

  test("where it has another name, and few of a source's zones", async () => {
    const { take, expectRules } = await withFirstEdition();
    const fair = [{ ...FIRST[3], rule: "no riding" }];
    expect((await take(fair, { publish: true }, "fair")).edition).toBeUndefined();
    await expectRules([...FIRST, ...fair]);
  });

  test("where it is another operator's", async () => {
    const { take } = await withFirstEdition({ publish: true, address: "https://one.example/rules.csv" });
    expect((await take(withRules({ 5: 8 }), { address: "https://other.example/rules.csv" })).edition).toBeUndefined();
  });

  test("that staff wrote, nor retires zones that came without rules", async () => {
    const app = await testApp();
    const { entries } = await importFiles(app, admin, ruleSheet(FIRST), { grouping: "feature", publish: true });
    await publishedPolicy(app, [entries[5]], { name: "Ordinance 12" });
    await importRules(app, admin, ruleSheet(FIRST.slice(2)), { publish: true });
    const report = await importRules(app, admin, ruleSheet(FIRST.slice(2, 5)), { publish: true });
    expect([newsOfRules(report), report.zones.length]).toEqual([[], 3]);
    expect(await rulesOfFeed(app, app.now() + HOUR)).toEqual(rulesOfRows(FIRST.slice(2), app.now()));
  });
});

describe("what staff did to a rule", () => {
  test("stays in its next version, where a file cannot say it", async () => {
    const { app, first, take } = await withFirstEdition({});
    const provider_ids = [crypto.randomUUID()];
    const draft = (await draftsInReach(app.db.read, admin)).find(({ id }) => id === first.policies[1].id);
    await updatePolicy(app, planner, draft.id, { ...draft.policy, name: "School streets", provider_ids });
    await take(FIRST, { publish: true });
    expect(newsOfRules(await take(FIRST))).toEqual([]);
    await take(withRules({ 3: 10, 4: 10 }));
    const [{ policy }] = await draftsInReach(app.db.read, admin);
    expect(policy).toMatchObject({ name: "School streets", provider_ids, rules: [{ maximum: 10 }] });
  });

  test("is otherwise undone, and said to be, unless edits are kept", async () => {
    const { app, first, take, expectRules } = await withFirstEdition();
    const { policies } = (await readFeed(app, "/policies.json")).body;
    const slow = policies.find(({ policy_id }) => policy_id === first.policies[1].id);
    const rules = [{ ...slow.rules[0], maximum: 12 }];
    const edit = await createPolicy(app, admin, {
      name: slow.name,
      description: "Lower",
      rules,
      prev_policies: [slow.policy_id],
    });
    await publishPolicies(app, admin, { drafts: [edit], acknowledged: true });
    await approve(app, await propose(app, [ending({ policy_id: first.policies[2].id })]));
    app.skip(HOUR);

    const undoing = await take(FIRST, { dryRun: true });
    expect(undoing.policies.filter(({ undoesEdit }) => undoesEdit).map(({ outcome }) => outcome)).toEqual([
      "changed",
      "new",
    ]);
    expect((await take(FIRST, { keepEdits: true })).edition.differs).toBe(false);
    const next = withRules({ 3: 20, 4: 20 });
    await approve(app, (await take(next)).proposalId);
    await expectRules(next.slice(0, 5));
  });
});

test("the answers for one edition hold for the next, as far as it has what they were about", async () => {
  const app = await testApp();
  const sheet = (rows, heading = "Colour") => {
    const text = ruleSheetText(rows).replace("rule", heading).replaceAll("no riding", "red");
    return [{ name: "rules.csv", bytes: Buffer.from(text) }];
  };
  const answers = { ruleColumns: { rule: "Colour" }, meanings: [["red", "no-riding"]] };
  await importRules(app, admin, sheet(FIRST), { ...answers, publish: true });
  const next = withRules({ 0: "no riding" });
  const report = await importRules(app, admin, sheet(next), { publish: true });
  expect(report.questions).toEqual([]);
  expect(await rulesOfFeed(app, app.now() + HOUR)).toEqual(rulesOfRows(next, app.now()));
  expect((await importRules(app, admin, sheet(next, "restriction"), {})).edition.differs).toBe(false);
});

test("an operator's editions, with exceptions, types and global rules, are each served as the file says", async () => {
  const app = await testApp();
  const random = randomNumbers(11);
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const rule = (ids) => ({
    ...gbfsRule(pick(true, true, false), pick(true, false), pick(true, true, false), pick(undefined, 10, 15)),
    vehicle_type_ids: ids,
  });
  const rules = () => pick([rule()], [rule(["a"])], [rule(["b"]), rule()]);
  const shape = () => square(-77.04 + random() * 0.02, 38.9 + random() * 0.02, 0.004 + random() * 0.01);
  let count = 0;
  const zone = () => gbfsZone(shape(), rules(), { name: `Zone ${++count}` });
  const zones = Array.from({ length: 12 }, zone);
  const vehicles = [
    ["a", "bicycle"],
    ["b", "moped"],
  ];
  for (const [round, globalSpeed] of [20, 18, undefined, 25].entries()) {
    zones.splice(round, 1, zone());
    zones[5].properties.rules = rules();
    zones[7].geometry = gbfsZone(shape(), []).geometry;
    zones.push(...zones.splice(2, 1));
    const file = gbfsFile(zones, [gbfsRule(true, round !== 2, true, globalSpeed)]);
    const answers = round === 0 ? { vehicles, overlaps: "first" } : {};
    const take = () =>
      importRules(app, planner, [jsonFile(file, `${round}.json`)], { ...answers, proposalTitle: "Fleet" });
    await approve(app, (await take()).proposalId);
    app.skip(HOUR);
    const ours = (await readFeed(app, "/gbfs/geofencing_zones.json")).body;
    for (let tried = 0; tried < 200; tried++) {
      const place = [-77.042 + random() * 0.036, 38.898 + random() * 0.036];
      for (const [id, type] of [...vehicles, ["c", "car"]]) {
        expect(ruleInFile(ours, place, { id: type }), `round ${round}`).toEqual(ruleInFile(file, place, { id }));
      }
    }
    expect((await take()).edition.differs).toBe(false);
  }
  expect(await listSources(app, admin)).toHaveLength(1);
});
