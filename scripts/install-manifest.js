import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./fingerprint.js";

/**
 * A package.json for the folder that the tarball is installed in. npm ignores a lockfile inside a tarball, so this holds
 * every package that Zonebook runs on to the lockfile's version.
 * @returns {object}
 */
export function installManifest() {
  /** @type {Record<string, {name?: string, version: string, dev?: boolean, devOptional?: boolean}>} */
  const locked = JSON.parse(readFileSync(path.join(ROOT, "package-lock.json"), "utf8")).packages;
  /** @type {Record<string, string>} */
  const overrides = {};
  for (const [folder, { name, version, dev, devOptional }] of Object.entries(locked)) {
    // An override for an alias would name another package. package.json pins those itself.
    const isAlias = name !== undefined;
    if (!folder || dev || devOptional || isAlias) continue;
    // The range keeps apart two major versions of one package.
    overrides[`${folder.split("node_modules/").at(-1)}@^${version}`] = version;
  }
  return { private: true, allowScripts: { "better-sqlite3": true }, overrides };
}
