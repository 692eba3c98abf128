import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { copyMaplibre } from "./copy-maplibre.js";
import { ROOT, unlessUpToDate } from "./fingerprint.js";
import { generateClients } from "./generate-clients.js";
import { installManifest } from "./install-manifest.js";
import { nameExternals } from "./name-externals.js";
import { run } from "./run.js";

const SERVER_INPUTS = [
  "lib",
  "messages",
  "prisma/models.prisma",
  "package-lock.json",
  "tsconfig.json",
  "scripts/build-steps.js",
  "scripts/install-manifest.js",
];
const PAGE_INPUTS = [...SERVER_INPUTS, "app", "components", "next.config.js", "proxy.ts", "instrumentation-client.ts"];

/** These come as hundreds of small files, which every thread and job process would load one by one. */
const BUNDLED = ["htmlparser2", "jose", "use-intl", "zod"];

/**
 * The command line, the page thread and the job worker, into dist/, and the map's worker, which `next dev` needs too.
 * @returns {Promise<void>}
 */
export async function buildServer() {
  generateClients();
  copyMaplibre(ROOT);
  await unlessUpToDate("dist/.fingerprint", SERVER_INPUTS, async () => {
    const { build } = await import("esbuild");
    const { dependencies } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
    rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
    await build({
      absWorkingDir: ROOT,
      entryPoints: { main: "lib/cli/main.ts", pages: "lib/server/page-thread-main.ts", worker: "lib/worker/main.ts" },
      outdir: "dist",
      bundle: true,
      splitting: true,
      external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
      platform: "node",
      format: "esm",
      target: "node20",
    });
    writeFileSync(path.join(ROOT, "dist/install.json"), JSON.stringify(installManifest(), null, 2));
  });
}

/**
 * The screens and route handlers, into .next/.
 * @returns {Promise<void>}
 */
export function buildPages() {
  return unlessUpToDate(".next/.fingerprint", PAGE_INPUTS, () => {
    console.error("Building the pages. This takes about a minute.");
    run(process.execPath, ["node_modules/next/dist/bin/next", "build"], { quiet: true });
    nameExternals();
  });
}
