import { existsSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./fingerprint.js";
import { install } from "./install.js";
import { run } from "./run.js";

await install();
await import("./build.js");
if (!existsSync(path.join(ROOT, "../shared"))) {
  console.error("../shared is absent, so the tests that need the official schemas or the corpus are skipped.");
}
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run"]);
run(process.execPath, ["node_modules/playwright/cli.js", "test"]);
