import { defineConfig } from "vitest/config";
import everyday from "./vitest.config";

// The slow tests, which start and kill servers, PostgreSQL and nginx.
export default defineConfig({
  ...everyday,
  test: {
    ...everyday.test,
    include: ["operations/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    outputFile: { json: "test-results/operations.json" },
  },
});
