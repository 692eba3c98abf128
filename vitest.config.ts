import { configDefaults, defineConfig } from "vitest/config";

const ALL = ["{app,lib,components,scripts}/**/*.test.ts"];

/** CI runs these on no other engine. */
const LONG_ON_POSTGRESQL = ["app/malformed-*.test.ts", "lib/cli/commands.test.ts"];

/** Sweeps of every route, format or release. `npm test` leaves them to `npm run test:long`. Vitest alone runs all. */
const LONG = [
  ...LONG_ON_POSTGRESQL,
  "lib/backup/releases.test.ts",
  "lib/cli/import.test.ts",
  "lib/formats/corpus.test.ts",
  "lib/formats/size-limits.test.ts",
  "lib/openapi/document.test.ts",
];

/** These start first, each in a process of its own. The other files share theirs, so that modules load less often. */
const ALONE = [
  // The slowest, which would leave a core idle if they came last.
  "app/access.test.ts",
  "app/malformed-*.test.ts",
  // These change or count what a whole process shares: its region, limits, clock, log, queues or kept results.
  "components/**/*.test.ts",
  "lib/clock.test.ts",
  "lib/feeds/rule-map.test.ts",
  "lib/jobs/anonymous.test.ts",
  "lib/jobs/run-job.test.ts",
  "lib/notices/send-mail.test.ts",
  "lib/providers/compare/check.test.ts",
  "lib/server/public-pages.test.ts",
  "lib/vehicles/poll.test.ts",
];

/** Other tests make the queries that these make, so CI does not repeat them on PostgreSQL. */
const FOR_ONE_ENGINE = [
  // About callers, headers and flags.
  "app/{access,earlier-addresses,shared-link}.test.ts",
  "lib/cli/{compare,import,import-address,import-proposal}.test.ts",
  "lib/openapi/**",
  "lib/server/{http-server,serve-feed}.test.ts",
  "lib/settings/content-policy.test.ts",
  // About what is worked out from a file, a form or the records.
  "components/**",
  "lib/**/{agreement,*-model}.test.ts",
  "lib/adapters/change-dates.test.ts",
  "lib/changes/{closed-bays,follow-zones,gate,moved-end}.test.ts",
  "lib/feeds/{calendar,gis,jurisdictions,proposed,replaced-policies,rule-map}.test.ts",
  "lib/{formats,gbfs,mds,timeline}/**",
  "lib/imports/{sheet-faults,rules/from-*,rules/import-rules}.test.ts",
  "lib/positions/check-file.test.ts",
  "lib/policies/{check-draft,inspect-import,read-spot}.test.ts",
  "lib/public/**",
  "lib/providers/compare/{check,compare,stations}.test.ts",
  "lib/sample/place.test.ts",
  "lib/vehicles/figures.test.ts",
];

/** About what differs from one Node to the next: HTTP, processes, `Intl` and the SQLite driver. */
const FOR_EACH_NODE = [
  "lib/db/{insert,triggers,write}.test.ts",
  "lib/{outbound,words}/*.test.ts",
  "lib/jobs/run-job.test.ts",
  "lib/server/http-server.test.ts",
];

const ONLY: Record<string, string[]> = {
  long: LONG,
  "second-node": [...LONG.filter((file) => !LONG_ON_POSTGRESQL.includes(file)), ...FOR_EACH_NODE],
};
const LEFT_OUT: Record<string, string[]> = { everyday: LONG, "second-engine": FOR_ONE_ENGINE };

export const resolve = { alias: { "@": import.meta.dirname } };
export const forEachTest = {
  execArgv: ["--max-semi-space-size=64"],
  // These only end a test that hangs. Speed is for the benchmarks, and a shared machine can be five times slower.
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000 } },
};
export const forTheRun = {
  globalSetup: "testing/build-first.ts",
  // One more than two cores, since tests also wait.
  maxWorkers: 3,
  reporters: ["default", "./scripts/json-reporter.js"],
};

export default defineConfig(({ mode }) => {
  const exclude = [...configDefaults.exclude, ...(LEFT_OUT[mode] ?? [])];
  const alone = ALONE.filter((file) => ONLY[mode]?.includes(file) ?? true);
  const together = { include: ONLY[mode] ?? ALL, exclude: [...exclude, ...ALONE], isolate: false };
  return {
    test: {
      ...forTheRun,
      outputFile: { json: `test-results/${process.env.TEST_POSTGRES_URL ? "postgresql" : "unit"}.json` },
      projects: [
        { resolve, test: { ...forEachTest, name: "alone", include: alone, exclude } },
        { resolve, test: { ...forEachTest, name: "together", ...together } },
      ],
    },
  };
});
