import { createReadStream } from "node:fs";
import { expect, test } from "vitest";
import { importRules } from "@/lib/imports/rules/import-rules";
import { approve } from "@/testing/proposals";
import { restoredApp } from "@/testing/restored";
import { newsOfRules, plotRule, ruleSheet, rulesOfFeed, rulesOfRows } from "@/testing/rule-editions";
import { HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";

const BACKUP = "testing/fixtures/imported/a5ec785-rules.backup";

const rulesIn = async (app, rows) =>
  (await rulesOfFeed(app, app.now() + HOUR)).filter((line) => rows.some(({ name }) => line.startsWith(`${name} `)));

test("the rules that a5ec785 imported get new versions and endings from their next edition", async () => {
  const app = await restoredApp(createReadStream(BACKUP));
  const town = ["no parking", "no parking", "no parking", 15, 15, "no riding"].map((rule, at) => plotRule(at, rule));
  expect((await importRules(app, admin, ruleSheet(town, "town"), {})).edition.differs).toBe(false);

  const next = ["no parking", "no parking", 10, 10, 10].map((rule, at) => plotRule(at, rule));
  const report = await importRules(app, admin, ruleSheet(next, "April"), { publish: true });
  expect(newsOfRules(report)).toEqual(["changed No parking", "changed Top speed 10 km/h", "gone No riding in Plot 5"]);
  expect(await rulesIn(app, town)).toEqual(rulesOfRows(next, app.now()));
});

test("rules that it doubled are cleared up, but only after a review, since they may be another file's", async () => {
  const app = await restoredApp(createReadStream(BACKUP));
  const harbour = [plotRule(10, "no parking"), ...[11, 12, 13].map((number) => plotRule(number, 10))];
  const report = await importRules(app, admin, ruleSheet(harbour, "harbour-2"), { publish: true });
  expect(newsOfRules(report)).toEqual(["gone Top speed 20 km/h"]);
  expect(await rulesIn(app, harbour)).toHaveLength(6);
  await approve(app, report.proposalId);
  expect(await rulesIn(app, harbour)).toEqual(rulesOfRows(harbour, app.now()));
});
