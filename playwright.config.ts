import { defineConfig } from "@playwright/test";
import { ensureChromium } from "./scripts/chromium.js";

const EVERYDAY = ["main-job.spec.ts", "policies.spec.ts", "public-map.spec.ts"];

export default defineConfig({
  testDir: "e2e",
  // `npm test` runs the first, and `npm run test:long` the second.
  projects: [
    { name: "everyday", testMatch: EVERYDAY },
    { name: "long", testIgnore: EVERYDAY },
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
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: ensureChromium(), args: ["--disable-gpu"] },
  },
});
