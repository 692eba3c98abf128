// Adds up the reports that Vitest and Playwright left in test-results/, or in the folder that is given.
// It names each failure again, since the end of a long log may be all that is read or kept.
import { readdirSync, readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";

const MOST_LINES = 12;
const MOST_CHARACTERS = 300;

/** @typedef {{name: string, message?: string}} Failure */
/** @typedef {{passed: number, skipped: number, failures: Failure[]}} Tally */

/**
 * @typedef {{status: string, fullName: string, failureMessages: string[]}} VitestTest
 * @typedef {{name: string, status: string, message: string, assertionResults: VitestTest[]}} VitestFile
 * @typedef {{numPassedTests: number, numPendingTests?: number, success?: boolean}} VitestTotals
 * @param {VitestTotals & {testResults?: VitestFile[], unhandledErrors?: string[]}} report
 * @returns {Tally}
 */
function fromVitest({ numPassedTests, numPendingTests = 0, success, testResults = [], unhandledErrors = [] }) {
  const failures = testResults.flatMap(({ name, status, message, assertionResults }) => {
    const failed = assertionResults
      .filter((test) => test.status === "failed")
      .map((test) => ({ name: `${name} › ${test.fullName}`, message: test.failureMessages[0] }));
    return status === "failed" && failed.length === 0 ? [{ name, message }] : failed;
  });
  failures.push(...unhandledErrors.map((message) => ({ name: "an error that no test caught", message })));
  if (!success && failures.length === 0) failures.push({ name: "the run failed outside any test", message: "" });
  return { passed: numPassedTests, skipped: numPendingTests, failures };
}

/**
 * @typedef {{status: string, results: {errors: {message?: string}[]}[]}} BrowserTest
 * @typedef {{specs?: {file: string, title: string, tests: BrowserTest[]}[], suites?: BrowserSuite[]}} BrowserSuite
 * @param {BrowserSuite} suite
 * @returns {Failure[]}
 */
function browserFailures({ specs = [], suites = [] }) {
  const own = specs.flatMap(({ file, title, tests }) =>
    tests
      .filter(({ status }) => status === "unexpected" || status === "flaky")
      .map(({ results }) => ({ name: `${file} › ${title}`, message: results[0]?.errors[0]?.message })),
  );
  return [...own, ...suites.flatMap(browserFailures)];
}

/**
 * @param {BrowserSuite & {stats: {expected: number, skipped: number}, errors: {message?: string}[]}} report
 * @returns {Tally}
 */
function fromPlaywright({ stats, errors, suites }) {
  const outside = errors.map(({ message }) => ({ name: "the run failed outside any test", message }));
  return { passed: stats.expected, skipped: stats.skipped, failures: [...browserFailures({ suites }), ...outside] };
}

const [, , folder = "test-results"] = process.argv;
const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
  /^(\w+\/)?[\w-]+\.json$/.test(name),
);
let passed = 0;
let failed = 0;
let skipped = 0;
for (const file of files) {
  const report = JSON.parse(readFileSync(`${folder}/${file}`, "utf8"));
  const tally = report.stats ? fromPlaywright(report) : fromVitest(report);
  passed += tally.passed;
  skipped += tally.skipped;
  failed += tally.failures.length;
  for (const { name, message = "" } of tally.failures) {
    console.log(`Failed in ${file}: ${name}`);
    const lines = stripVTControlCharacters(message).split("\n").filter(Boolean).slice(0, MOST_LINES);
    for (const line of lines) console.log(`    ${line.slice(0, MOST_CHARACTERS)}`);
  }
}
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
