import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "..");

const NOT_SOURCE = /\.test\.tsx?$|[\\/](generated|fixtures)[\\/]/;

/**
 * Runs a step unless its inputs have the same contents as when it last succeeded.
 * @param {string} stampFile Where to note that, within the step's own output.
 * @param {string[]} inputs Files and folders.
 * @param {() => unknown} step
 * @returns {Promise<void>}
 */
export async function unlessUpToDate(stampFile, inputs, step) {
  const hash = createHash("sha256").update(process.versions.modules);
  for (const input of inputs.map((name) => path.join(ROOT, name)).filter(existsSync)) {
    const names = statSync(input).isFile() ? [""] : readdirSync(input, { recursive: true }).map(String).sort();
    for (const name of names) {
      const file = path.join(input, name);
      if (!NOT_SOURCE.test(path.relative(ROOT, file)) && statSync(file).isFile())
        hash.update(name).update(readFileSync(file));
    }
  }
  const stamp = path.join(ROOT, stampFile);
  const fingerprint = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;
  await step();
  writeFileSync(stamp, fingerprint);
}
