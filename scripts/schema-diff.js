import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { schemaFor } from "./prisma-schema.js";

// Prisma's WebAssembly schema engine, because the native one is a download that closed networks refuse.
const folder = path.dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
const { instance } = await WebAssembly.instantiate(readFileSync(path.join(folder, "schema_engine_bg.wasm")), {
  "./schema_engine_bg.js": /** @type {WebAssembly.ModuleImports} */ (/** @type {unknown} */ (bindings)),
});
Reflect.get(bindings, "__wbg_set_wasm")(instance.exports);
/** @type {() => void} */ (instance.exports.__wbindgen_start)();

/**
 * The adapter refuses the catalog's one-byte "char" columns, so they are passed off as text.
 * @param {string} connectionString
 * @returns {pg.Pool}
 */
function catalogPool(connectionString) {
  const pool = new pg.Pool({ connectionString });
  const query = pool.query.bind(pool);
  const { CHAR, TEXT } = pg.types.builtins;
  return Object.assign(pool, {
    query: async (/** @type {pg.QueryConfig} */ config, /** @type {unknown[]} */ values) => {
      const result = await query(config, values);
      for (const field of result.fields ?? []) if (field.dataTypeID === CHAR) field.dataTypeID = TEXT;
      return result;
    },
  });
}

/**
 * The SQL that would bring a database in line with prisma/models.prisma; empty when it is in line.
 * @param {import("../lib/db/target").DatabaseTarget} target
 * @returns {Promise<string>}
 */
export async function schemaDiff(target) {
  const pool = target.engine === "postgresql" ? catalogPool(target.url) : undefined;
  const adapter = target.engine === "sqlite" ? new PrismaBetterSqlite3({ url: target.file }) : new PrismaPg(pool ?? {});
  const content = schemaFor(target.engine, "tables");
  const files = [{ path: "schema.prisma", content }];
  /** @type {typeof import("@prisma/schema-engine-wasm").SchemaEngine} */
  const SchemaEngine = Reflect.get(bindings, "SchemaEngine");
  const schemaEngine = await SchemaEngine.new(
    { datamodels: [["schema.prisma", content]] },
    () => undefined,
    bindMigrationAwareSqlAdapterFactory(adapter),
  );
  const { exitCode, stdout } = await schemaEngine.diff({
    from: { tag: "schemaDatasource", files, configDir: "." },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  await pool?.end();
  return exitCode === 0 ? "" : (stdout ?? "");
}
