import fc from "fast-check";
import { expect, test } from "vitest";
import { listDrafts } from "@/lib/geographies/read";
import { draftsInReach } from "@/lib/policies/draft";
import { listProposals } from "@/lib/proposals/list";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { approve } from "@/testing/proposals";
import { newsOfRules, plotRule, ruleSheet, rulesOfFeed, rulesOfRows } from "@/testing/rule-editions";
import { DAY, HOUR } from "@/testing/time";
import { admin, planner } from "@/testing/zones";
import { listSources } from "../sources/list";
import { importRules } from "./import-rules";

const RUNS = Number(process.env.EDITION_RUNS ?? 6);
const SEED = Number(process.env.EDITION_SEED ?? 5);
const RULES = ["no parking", "no riding", 10, 15];

const pick = fc.nat(99);
const EDITS = ["add", "move", "rename", "remove", "restore", "shuffle", "rule", "rule", "all alike", "days", "dates"];
const roundOfPlay = fc.record({
  edits: fc.array(fc.tuple(fc.constantFrom(...EDITS), pick, pick), { minLength: 1, maxLength: 4 }),
  inDays: fc.option(fc.integer({ min: 1, max: 6 }), { freq: 2 }),
  way: fc.constantFrom("left waiting", "left waiting", "proposal", "proposal", "--source", "--publish"),
  daysAfter: fc.constantFrom(0, 0, 1, 7),
});

/** The sheet, as its author edits it. */
function editSheet(sheet, [what, chosen, value], now) {
  const { rows, removed } = sheet;
  const index = chosen % rows.length;
  const row = rows[index];
  const rule = RULES[value % RULES.length];
  const dateIn = (days) => new Date(now + days * DAY).toISOString().slice(0, 10);
  const changes = {
    move: { north: (row.north + 30) % 90 },
    rename: { name: `Place ${++sheet.count}` },
    rule: { rule },
    days: { days: row.days ? undefined : "sat sun" },
    dates: { start: value % 3 ? dateIn(2 + (value % 9)) : undefined, end: value % 2 ? dateIn(80 + value) : undefined },
  };
  if (what in changes) rows[index] = { ...row, ...changes[what] };
  if (what === "all alike") sheet.rows = rows.map((each) => (each.rule === row.rule ? { ...each, rule } : each));
  if (what === "add") rows.push(plotRule(sheet.count, rule));
  if (what === "remove" && rows.length > 3) removed.push(...rows.splice(index, 1));
  if (what === "restore") rows.push(...removed.splice(0, 1));
  if (what === "shuffle") rows.push(...rows.splice(0, index).reverse());
}

async function play(startsPublished, rounds) {
  const app = await testApp();
  await updateSettings(app, admin, { timeZone: "UTC" });
  // Noon, so that no date of the sheet comes within the twenty minutes.
  app.skip(1.5 * DAY - (app.now() % DAY));
  const rows = ["no parking", "no parking", "no parking", 15, 15, "no riding"].map((rule, at) => plotRule(at, rule));
  const sheet = { rows, removed: [], count: rows.length };
  const take = (actor, choices) => importRules(app, actor, ruleSheet(sheet.rows), choices);
  await take(admin, { publish: startsPublished });
  const [source] = await listSources(app, admin);
  const open = async () => (await listProposals(app, admin, {})).proposals.filter(({ status }) => status === "draft");

  for (const { edits, inDays, way, daysAfter } of rounds) {
    for (const edit of edits) editSheet(sheet, edit, app.now());
    const effectiveDate = inDays ? (Math.floor(app.now() / DAY) + inDays + 1) * DAY : undefined;
    const edition = { effectiveDate, ...(way === "--source" ? { source: source.id } : { update: true }) };
    const before = await rulesOfFeed(app, app.now() + HOUR);
    const isAtOnce = way === "--publish";
    const report = await take(isAtOnce ? admin : planner, {
      ...edition,
      ...(isAtOnce && { publish: true, gone: "retire" }),
    });
    expect((await open()).length).toBeLessThan(2);
    if (way === "left waiting") {
      expect((await take(planner, edition)).edition.differs).toBe(false);
      expect(await rulesOfFeed(app, app.now() + HOUR)).toEqual(before);
      continue;
    }
    if (report.proposalId) await approve(app, report.proposalId);
    // The drafts of a first import wait on their own until an edition has something to add.
    else if (!isAtOnce) await take(admin, { ...edition, publish: true });

    const { takesEffect = app.now() } = report.edition;
    if (takesEffect > app.now() + HOUR) expect(await rulesOfFeed(app, app.now() + HOUR)).toEqual(before);
    for (const time of [takesEffect + HOUR, takesEffect + 5.2 * DAY, app.now() + 30 * DAY, app.now() + 300 * DAY]) {
      expect(await rulesOfFeed(app, time)).toEqual(rulesOfRows(sheet.rows, time));
    }
    const again = await take(planner, edition);
    const left = [await open(), await listDrafts(app, admin), await draftsInReach(app.db.read, admin)].flat();
    expect([again.edition.differs, newsOfRules(again), left]).toEqual([false, [], []]);
    app.skip(daysAfter * DAY);
  }
  expect(await listSources(app, admin)).toHaveLength(1);
}

test(
  "whatever happens between editions, the rules that a provider reads come to equal the sheet, once each",
  async () => {
    const rounds = fc.array(roundOfPlay, { minLength: 7, maxLength: 7 });
    await fc.assert(fc.asyncProperty(fc.boolean(), rounds, play), { seed: SEED, numRuns: RUNS, endOnFailure: true });
  },
  40_000 * RUNS,
);
