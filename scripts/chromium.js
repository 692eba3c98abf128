import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";
import { ROOT } from "./fingerprint.js";
import { run } from "./run.js";

// The headless shell is the same engine, and opens a page with far less work.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** @returns {string | undefined} */
function findChromium() {
  const onPath = NAMES.flatMap((name) =>
    (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  return process.env.CHROMIUM_PATH || [...onPath, chromium.executablePath()].find(existsSync);
}

/**
 * The browser for tests: CHROMIUM_PATH, else one on PATH, else Playwright's own, else Debian's package.
 * @returns {string}
 */
function ensureChromium() {
  if (!findChromium()) {
    const args = ["node_modules/playwright/cli.js", "install", "--no-shell", "chromium"];
    spawnSync(process.execPath, args, { cwd: ROOT, stdio: ["ignore", 2, 2], timeout: 300_000 });
  }
  if (!findChromium() && process.getuid?.() === 0) {
    run("apt-get", ["update", "-qq"]);
    run("env", ["DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", "-qq", "chromium"]);
  }
  const found = findChromium();
  if (!found) throw new Error("No Chromium was found or could be installed. Install one, or set CHROMIUM_PATH.");
  return found;
}

/**
 * How to start a browser that reaches no host but 127.0.0.1. Playwright's routes could do that too, but they turn off
 * the cache, so that every page would fetch and compile its scripts again.
 * @returns {import("@playwright/test").LaunchOptions}
 */
export function offlineChromium() {
  return {
    executablePath: ensureChromium(),
    args: ["--disable-gpu", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  };
}
