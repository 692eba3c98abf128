import { defineConfig } from "@playwright/test";
import { ensureChromium } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e",
  // Software WebGL keeps two cores busy with one browser.
  workers: 1,
  // These only end a test that hangs. Speed is for the benchmarks, and a shared machine can be five times slower.
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  outputDir: "test-results/browser",
  reporter: [["list"], ["json", { outputFile: "test-results/browser.json" }]],
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: ensureChromium(), args: (process.env.ARGS ?? "").split(" ").filter(Boolean) },
  },
});
