import { defineConfig } from "@playwright/test";
import { ensureChromium } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e",
  // Software WebGL keeps two cores busy with one browser.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  outputDir: "test-results/browser",
  reporter: [["list"], ["json", { outputFile: "test-results/browser.json" }]],
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 10_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: ensureChromium() },
  },
});
