#!/usr/bin/env node
import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const root = path.join(import.meta.dirname, "..");
const program = path.join(root, "dist/main.js");
if (!existsSync(program)) {
  console.error("zonebook: not built yet. Run `npm install` and `npm run build` first.");
  process.exit(1);
}
process.env.ZONEBOOK_PACKAGE_ROOT = root;
await import(pathToFileURL(program).href);
