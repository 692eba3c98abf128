import { defineConfig } from "@playwright/test";
import { offlineChromium } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e",
  // `npm test` runs the first, which is one journey for each main job, and `npm run test:long` the second.
  projects: [
    { name: "everyday", grep: /@everyday/ },
    { name: "long", grepInvert: /@everyday/ },
  ],
  workers: 2,
  // These only end a test that hangs. Speed is for the benchmarks, and a shared machine can be five times slower.
  timeout: 400_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  outputDir: "test-results/browser",
  reporter: [["list"], ["json", { outputFile: "test-results/browser.json" }]],
  use: {
    viewport: { width: 1366, height: 768 },
    // Playwright waits for what moves to come to rest.
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: offlineChromium(),
  },
});
