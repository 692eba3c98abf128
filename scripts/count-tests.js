// Adds up the reports that Vitest and Playwright left in test-results/.
import { readdirSync, readFileSync } from "node:fs";

let [passed, failed] = [0, 0];
for (const file of readdirSync("test-results").filter((name) => name.endsWith(".json"))) {
  const { stats, errors, numPassedTests, numFailedTests, success } = JSON.parse(
    readFileSync(`test-results/${file}`, "utf8"),
  );
  passed += stats ? stats.expected : numPassedTests;
  // A suite can fail outside any of its tests.
  failed += stats ? stats.unexpected + stats.flaky + errors.length : Math.max(numFailedTests, success ? 0 : 1);
}
console.log(`${passed} passed, ${failed} failed`);
