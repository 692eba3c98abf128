import { defineConfig } from "vitest/config";
import { forEachTest, forTheRun, resolve } from "./vitest.config.js";

// The slow tests, which start and kill servers, PostgreSQL and nginx; or those of an installed package.
export default defineConfig(({ mode }) => ({
  resolve,
  test: {
    ...forTheRun,
    ...forEachTest,
    maxWorkers: 2,
    include: [mode === "installed" ? "testing/operations/package/*.test.ts" : "testing/operations/*.test.ts"],
    testTimeout: 900_000,
    outputFile: { json: `test-results/${mode === "installed" ? mode : "operations"}.json` },
  },
}));
