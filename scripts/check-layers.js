import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/**
 * The folders (and loose files) of each tree, from the top down. Each may import only those that come after it, so no
 * two can need each other. docs/architecture.md says what they hold.
 * @type {Record<string, string[]>}
 */
const LAYERS = {
  lib: [
    "cli server worker running-app",
    "feeds sample backup openapi",
    "providers imports notices activity",
    "changes",
    "policies jurisdictions",
    "sets geographies",
    "ledger lifecycle",
    "settings access",
    "app config failure cache jobs outbound db",
    "formats gbfs gis",
    "rules timeline",
    "mds words geometry",
    "log hash refusal limits clock package-root",
  ],
  components: [
    "review calendar people activity entrance settings developers",
    "jurisdictions public import policies providers tokens",
    "editor zones",
    "publishing timeline catalog",
    "map shell ui",
  ],
};

/** @param {string} file a path from the project's root */
function folderOf(file) {
  return (file.split("/")[1] ?? "").replace(/\.tsx?$/, "");
}

/**
 * What a file imports, types included, as paths from the project's root.
 * @param {string} root
 * @param {string} file
 */
function importsOf(root, file) {
  const imports = readFileSync(path.join(root, file), "utf8").matchAll(/\b(?:from |import |import\()"([.@][^"]*)"/g);
  return [...imports].map(([, name = ""]) =>
    name.startsWith(".") ? path.posix.join(path.posix.dirname(file), name) : name.replace(/^@\//, ""),
  );
}

/**
 * One line for each import that runs upward, and for each folder that has no place in the order. Tests may import anything.
 * @param {string} root
 * @returns {string[]}
 */
export function findLayerFaults(root) {
  /** @type {Set<string>} */
  const faults = new Set();
  for (const [tree, lines] of Object.entries(LAYERS)) {
    const order = lines.join(" ").split(" ");
    const files = readdirSync(path.join(root, tree), { recursive: true, encoding: "utf8" })
      .map((name) => `${tree}/${name.replaceAll(path.sep, "/")}`)
      .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|\/generated\//.test(file));
    for (const file of files) {
      const place = order.indexOf(folderOf(file));
      if (place < 0) faults.add(`${tree}/${folderOf(file)} has no place in scripts/check-layers.js.`);
      for (const target of importsOf(root, file).filter((name) => name.startsWith(`${tree}/`))) {
        const targetPlace = order.indexOf(folderOf(target));
        if (targetPlace >= 0 && targetPlace < place) faults.add(`${file} imports ${target}, which is above it.`);
      }
    }
  }
  return [...faults];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = findLayerFaults(process.cwd());
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
