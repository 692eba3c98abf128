// Adds up the reports that Vitest and Playwright left in test-results/, or in the folder that is given.
import { readdirSync, readFileSync } from "node:fs";

const [, , folder = "test-results"] = process.argv;
const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
  /^(\w+\/)?[\w-]+\.json$/.test(name),
);
let [passed, failed, skipped] = [0, 0, 0];
for (const file of files) {
  const {
    stats,
    errors,
    numPassedTests,
    numFailedTests,
    numPendingTests = 0,
    success,
  } = JSON.parse(readFileSync(`${folder}/${file}`, "utf8"));
  passed += stats ? stats.expected : numPassedTests;
  skipped += stats ? stats.skipped : numPendingTests;
  // A suite can fail outside any of its tests.
  failed += stats ? stats.unexpected + stats.flaky + errors.length : Math.max(numFailedTests, success ? 0 : 1);
}
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
