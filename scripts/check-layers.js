import { existsSync, readdirSync, readFileSync } from "node:fs";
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
    "feeds sample backup openapi positions today",
    "consultation rulebook history",
    "vehicles providers streets imports notices activity",
    "adapters proposals changes public",
    "documents policies jurisdictions",
    "named-dates sets geographies",
    "ledger lifecycle",
    "settings access",
    "app config failure cache jobs outbound db",
    "formats gbfs gis sheets",
    "rules timeline",
    "mds words geometry",
    "group-by remembered redact log hash refusal limits clock json package-root",
  ],
  components: [
    "today changes calendar people activity entrance settings developers consultation positions",
    "vehicles jurisdictions public import policies providers tokens",
    "editor zones",
    "documents timeline publishing catalog",
    "map shell ui",
  ],
};

const STORES = [
  "lib/geographies/store-published",
  "lib/policies/store-published",
  "lib/jurisdictions/store-published",
  "lib/ledger/store-time-zone",
];
const GATE = ["lib/changes/gate", "lib/changes/store-plan"];

/**
 * Only the gate reaches what stores a published record, and only that appends to the ledger. Types may go anywhere.
 * @type {{ names: string[], files: string[] }[]}
 */
const GUARDED = [
  { names: ["appendLedger"], files: STORES },
  { names: [...STORES, "lib/changes/store-plan"], files: GATE },
];

/**
 * One line for each way in which a file could publish without the gate.
 * @param {string} root
 * @param {string} file
 */
function waysRoundGate(root, file) {
  const source = readFileSync(path.join(root, file), "utf8");
  const reached = [
    ...importsOf(file, source.replace(/^import type [^;]*;/gm, "")),
    ...(source.match(/(?<!function )\bappendLedger(?=\()/g) ?? []),
  ];
  return GUARDED.filter(({ files }) => !files.includes(file.replace(/\.tsx?$/, "")))
    .flatMap(({ names }) => reached.filter((name) => names.includes(name)))
    .map((name) => `${file} uses ${name}, which only the gate may reach.`);
}

/**
 * @param {string} root
 * @param {string} tree
 */
function sourcesIn(root, tree) {
  if (!existsSync(path.join(root, tree))) return [];
  return readdirSync(path.join(root, tree), { recursive: true, encoding: "utf8" })
    .map((name) => `${tree}/${name.replaceAll(path.sep, "/")}`)
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|\/generated\//.test(file));
}

/** @param {string} file a path from the project's root */
function folderOf(file) {
  return (file.split("/")[1] ?? "").replace(/\.tsx?$/, "");
}

/**
 * What a file imports, types included, as paths from the project's root.
 * @param {string} file
 * @param {string} source
 */
function importsOf(file, source) {
  const imports = source.matchAll(/\b(?:from |import |import\()"([.@][^"]*)"/g);
  return [...imports].map(([, name = ""]) =>
    name.startsWith(".") ? path.posix.join(path.posix.dirname(file), name) : name.replace(/^@\//, ""),
  );
}

/**
 * One line for each import that runs upward or round the gate, and each folder with no place in the order. Tests may import anything.
 * @param {string} root
 * @returns {string[]}
 */
export function findLayerFaults(root) {
  /** @type {Set<string>} */
  const faults = new Set();
  for (const [tree, lines] of Object.entries(LAYERS)) {
    const order = lines.join(" ").split(" ");
    for (const file of sourcesIn(root, tree)) {
      const place = order.indexOf(folderOf(file));
      if (place < 0) faults.add(`${tree}/${folderOf(file)} has no place in scripts/check-layers.js.`);
      const imports = importsOf(file, readFileSync(path.join(root, file), "utf8"));
      for (const target of imports.filter((name) => name.startsWith(`${tree}/`))) {
        const targetPlace = order.indexOf(folderOf(target));
        if (targetPlace >= 0 && targetPlace < place) faults.add(`${file} imports ${target}, which is above it.`);
      }
    }
  }
  const sources = ["app", "lib", "components"].flatMap((tree) => sourcesIn(root, tree));
  return [...faults, ...new Set(sources.flatMap((file) => waysRoundGate(root, file)))];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = findLayerFaults(process.cwd());
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
