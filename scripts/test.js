// Runs the everyday tests, or with `long` the rest. vitest.config.ts and playwright.config.ts say which are which.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./fingerprint.js";
import { install } from "./install.js";

const suite = process.argv[2] === "long" ? "long" : "everyday";

await install();
await import("./build.js");
if (!existsSync(path.join(ROOT, "../shared"))) {
  console.error("../shared is absent, so the tests that need the official schemas or the corpus are skipped.");
}
const reports = `test-results/${suite}`;
rmSync(path.join(ROOT, reports), { recursive: true, force: true });
const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: `${reports}/browser.json` };
/** @param {string[]} args */
const passes = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit", env }).status === 0;

const outcomes = [
  passes("node_modules/vitest/vitest.mjs", "run", "--mode", suite, `--outputFile.json=${reports}/unit.json`),
  passes("node_modules/playwright/cli.js", "test", "--project", suite),
];
if (suite === "everyday") console.log("The long sweeps and journeys are in `npm run test:long`.");
outcomes.push(passes("scripts/count-tests.js", reports));
process.exitCode = outcomes.every(Boolean) ? 0 : 1;
