import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["{app,lib,components,scripts}/**/*.test.ts"],
    globalSetup: "testing/build-first.ts",
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ["default", "json"],
    outputFile: { json: `test-results/${process.env.TEST_POSTGRES_URL ? "postgresql" : "unit"}.json` },
  },
});
