import { readFileSync } from "node:fs";
import path from "node:path";

export const ENGINES = /** @type {const} */ (["sqlite", "postgresql"]);

/**
 * The whole Prisma schema for one engine. Prisma ties a schema to a provider, so the header is added here.
 * @param {(typeof ENGINES)[number]} engine
 * @param {"client" | "tables"} use The tables have no foreign keys, because a restore fills them in the order of their
 * names. The client is not told: it would then read the id of every row that it changes, and fail on a few hundred.
 * @returns {string}
 */
export function schemaFor(engine, use = "client") {
  const models = readFileSync(path.join(import.meta.dirname, "../prisma/models.prisma"), "utf8");
  return `datasource db {
  provider     = "${engine}"
  relationMode = "${use === "tables" ? "prisma" : "foreignKeys"}"
}

generator client {
  provider            = "prisma-client"
  output              = "./${engine}"
  moduleFormat        = "esm"
  importFileExtension = ""
}

${models}`;
}
