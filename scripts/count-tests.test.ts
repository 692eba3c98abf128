import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";

const threeTests = (runner) => `
  import { expect, test } from "${runner}";
  test("adds", () => expect(1 + 1).toBe(2));
  test("miscounts", () => expect("seven").toBe("eight"));
  test.skip("waits", () => {});`;

const CARELESS = `
  import { setTimeout as sleep } from "node:timers/promises";
  import { test } from "vitest";
  test("passes", async () => {
    Promise.reject(new Error("Nobody heard this"));
    await sleep(1);
  });`;

test("the count of both runners' own reports ends the output, after each failure by name", () => {
  const cwd = mkdtempSync(path.join(tmpdir(), "zonebook-count-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  symlinkSync(path.resolve("node_modules"), path.join(cwd, "node_modules"));
  mkdirSync(path.join(cwd, "reports"));
  writeFileSync(path.join(cwd, "unit.test.mjs"), threeTests("vitest"));
  writeFileSync(path.join(cwd, "broken.test.mjs"), 'throw new Error("It cannot load");');
  writeFileSync(path.join(cwd, "careless.test.mjs"), CARELESS);
  writeFileSync(path.join(cwd, "browser.spec.mjs"), threeTests("@playwright/test"));
  writeFileSync(path.join(cwd, "reports/never-ran.json"), '{"numPassedTests": 0}');
  const env = { PATH: process.env.PATH, PLAYWRIGHT_JSON_OUTPUT_FILE: "reports/browser.json" };
  const node = (...args) => spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" }).stdout;
  const reporter = `--reporter=${path.resolve("scripts/json-reporter.js")}`;
  node("node_modules/vitest/vitest.mjs", "run", ".test.", reporter, "--outputFile=reports/unit.json");
  node("node_modules/playwright/cli.js", "test", "browser.spec", "--reporter=json");

  const output = node(path.resolve("scripts/count-tests.js"), "reports");
  expect(output).toMatch(/^Failed in unit\.json: .*unit\.test\.mjs › miscounts\n.*'seven' to be 'eight'/m);
  expect(output).toMatch(/^Failed in unit\.json: .*broken\.test\.mjs\n.*It cannot load/m);
  expect(output).toMatch(/^Failed in browser\.json: browser\.spec\.mjs › miscounts\n.*\n.*Expected: "eight"/m);
  expect(output).toContain("Failed in never-ran.json: the run failed outside any test");
  expect(output).toMatch(/^Failed in unit\.json: an error that no test caught\n.*careless\.test\.mjs\n.*Nobody heard/m);
  expect(output).toMatch(/\n3 passed, 5 failed, 2 skipped\n$/);
});
