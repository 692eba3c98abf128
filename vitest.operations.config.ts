import { defineConfig, type UserWorkspaceConfig } from "vitest/config";
import { forEachTest, forTheRun, resolve } from "./vitest.config.js";

const project = (name: string, files: string): UserWorkspaceConfig => ({
  resolve,
  test: { ...forEachTest, name, include: [`testing/operations/${files}.test.ts`], testTimeout: 900_000 },
});

// The slow tests, which start and kill servers, PostgreSQL and nginx; or those of an installed package.
export default defineConfig(({ mode }) => ({
  test: {
    ...forTheRun,
    projects:
      mode === "installed"
        ? [project("installed", "package/*")]
        : // Projects start in the order of their names. The slowest would leave a core idle if it came last.
          [project("crash", "crash"), project("others", "!(crash)")],
    outputFile: { json: `test-results/${mode === "installed" ? mode : "operations"}.json` },
  },
}));
