import { defineConfig } from "vitest/config";
import usual from "./vitest.config.js";

// The slow tests, which start and kill servers, PostgreSQL and nginx; or those of an installed package.
export default defineConfig((env) => ({
  ...usual(env),
  test: {
    ...usual(env).test,
    include: [env.mode === "installed" ? "testing/operations/package/*.test.ts" : "testing/operations/*.test.ts"],
    testTimeout: 900_000,
    outputFile: { json: `test-results/${env.mode === "installed" ? env.mode : "operations"}.json` },
  },
}));
