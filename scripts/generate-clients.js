import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ENGINES, schemaFor } from "./prisma-schema.js";

/**
 * Generates the Prisma client of each engine whose schema or Prisma version has changed.
 * @returns {void}
 */
export function generateClients() {
  const require = createRequire(import.meta.url);
  const folder = path.join(import.meta.dirname, "../lib/db/generated");
  mkdirSync(folder, { recursive: true });
  for (const engine of ENGINES) {
    const schema = `// Prisma ${require("prisma/package.json").version}\n${schemaFor(engine)}`;
    const done = path.join(folder, `${engine}.done`);
    if (existsSync(done) && readFileSync(done, "utf8") === schema) continue;
    const file = path.join(folder, `${engine}.prisma`);
    writeFileSync(file, schema);
    execFileSync(process.execPath, [require.resolve("prisma/build/index.js"), "generate", "--schema", file], {
      // Generating never runs the schema engine; naming any file stops Prisma from downloading one.
      env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
      stdio: ["ignore", "ignore", "inherit"],
    });
    writeFileSync(done, schema);
  }
}
