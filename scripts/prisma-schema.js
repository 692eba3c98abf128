import { readFileSync } from "node:fs";
import path from "node:path";

export const ENGINES = /** @type {const} */ (["sqlite", "postgresql"]);

/**
 * The whole Prisma schema for one engine. Prisma ties a schema to a provider, so the header is added here.
 * @param {(typeof ENGINES)[number]} engine
 * @returns {string}
 */
export function schemaFor(engine) {
  const models = readFileSync(path.join(import.meta.dirname, "../prisma/models.prisma"), "utf8");
  return `datasource db {
  provider     = "${engine}"
  // No foreign keys, because a restore fills the tables in the order of their names.
  relationMode = "prisma"
}

generator client {
  provider            = "prisma-client"
  output              = "./${engine}"
  moduleFormat        = "esm"
  importFileExtension = ""
}

${models}`;
}
