import { configDefaults, defineConfig } from "vitest/config";

/** Sweeps of every route, format or release. `npm test` leaves them to `npm run test:long`. Vitest alone runs all. */
const LONG = [
  "app/{access,malformed}.test.ts",
  "lib/backup/releases.test.ts",
  "lib/cli/{commands,import}.test.ts",
  "lib/formats/{corpus,size-limits}.test.ts",
  "lib/openapi/document.test.ts",
];

export default defineConfig(({ mode }) => ({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: mode === "long" ? LONG : ["{app,lib,components,scripts}/**/*.test.ts"],
    exclude: [...configDefaults.exclude, ...(mode === "everyday" ? LONG : [])],
    globalSetup: "testing/build-first.ts",
    maxWorkers: 2,
    // These only end a test that hangs. Speed is for the benchmarks, and a shared machine can be five times slower.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    reporters: ["default", "json"],
    outputFile: { json: `test-results/${process.env.TEST_POSTGRES_URL ? "postgresql" : "unit"}.json` },
  },
}));
