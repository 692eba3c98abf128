import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT, unlessUpToDate } from "./fingerprint.js";
import { run } from "./run.js";

/** Set for the npm that `install` runs, so that its `prepare` script does not start the work again. */
export const INSTALLING = "ZONEBOOK_INSTALLING";

/**
 * Whether someone has already run npm for this lockfile and this Node.
 * @returns {Promise<boolean>}
 */
async function isInstalled() {
  /** @type {(file: string) => Record<string, {version?: string, optional?: boolean}>} */
  const packagesIn = (file) => JSON.parse(readFileSync(path.join(ROOT, file), "utf8")).packages;
  if (!existsSync(path.join(ROOT, "node_modules/.package-lock.json"))) return false;
  const present = packagesIn("node_modules/.package-lock.json");
  const wanted = Object.entries(packagesIn("package-lock.json")).filter(([name, { optional }]) => name && !optional);
  if (!wanted.every(([name, { version }]) => present[name]?.version === version)) return false;
  return import("better-sqlite3")
    .then(({ default: Sqlite }) => Boolean(new Sqlite(":memory:").close()))
    .catch(() => false);
}

/**
 * Installs the dependencies where they are missing or out of date. It can itself use none of them.
 * @returns {Promise<void>}
 */
export function install() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Zonebook needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  return unlessUpToDate("node_modules/.zonebook-installed", ["package-lock.json"], async () => {
    if (await isInstalled()) return;
    console.error("Installing dependencies. The first time, this takes a few minutes.");
    process.env[INSTALLING] = "1";
    // The last two undo what an outer `npm pack --dry-run` or `npm install --global` hands down.
    run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error", "--no-dry-run", "--no-global"]);
  });
}
