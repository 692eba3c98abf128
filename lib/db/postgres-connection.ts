import type { Client, ClientConfig } from "pg";
import { Refusal } from "@/lib/refusal";
import { HISTORY, quote } from "./session";

export interface PostgresConnection {
  client: Client;
  /** For further connections to the same database. */
  settings: ClientConfig;
  schema: string;
  /**
   * Where `?schema=` is given, what each transaction must run first so that plain SQL and triggers find the tables. The
   * path is never set for longer: a pooler lends the connection to another client as soon as the transaction ends.
   */
  enterSchema: string | undefined;
}

const FIRST_RELEASES_MIGRATIONS = "0001_tables.sql,0002_triggers.sql";

async function ask(client: Client, text: string, values: string[] = []): Promise<string | null> {
  return (await client.query({ text, values, rowMode: "array" })).rows[0]?.[0] ?? null;
}

/** Runs `work` in a transaction of its own, which starts with `enterSchema`. */
export async function inSchema<Result>(
  client: Client,
  enterSchema: string,
  work: () => Promise<Result>,
): Promise<Result> {
  await client.query(`BEGIN; ${enterSchema}`);
  try {
    return await work();
  } finally {
    // After an error, PostgreSQL takes this for a rollback.
    await client.query("COMMIT");
  }
}

/** The first release ignored `?schema=`. Honouring it on such a database would open an empty one in its place. */
async function requireNoEarlierData(client: Client, wanted: string, usual: string | null): Promise<void> {
  const hasTable = (name: string): Promise<string | null> => ask(client, "SELECT to_regclass($1)::text", [name]);
  if ((await hasTable(`${quote(wanted)}."Head"`)) || !(await hasTable('"Head"')) || !(await hasTable(HISTORY))) return;
  const applied = await ask(client, `SELECT string_agg(migration_name, ',' ORDER BY migration_name) FROM ${HISTORY}`);
  if (applied !== FIRST_RELEASES_MIGRATIONS) return;
  throw new Refusal(
    "conflict",
    `The version before this ignored ?schema=${wanted}, so your data is in the schema ${usual}. Take ?schema= out of DATABASE_URL.`,
  );
}

/** Connects, to the schema that `?schema=` names or else to the first on the role's search path. */
export async function openPostgres(connectionString: string): Promise<PostgresConnection> {
  const { default: pg } = await import("pg");
  // Keep-alive probes notice a server that vanished without closing its connections.
  const settings: ClientConfig = {
    connectionString,
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    application_name: "zonebook",
  };
  const client = new pg.Client(settings);
  // A lost connection also fails the next query, which is where it is handled.
  client.on("error", () => undefined);
  await client.connect();
  try {
    const encoding = await ask(client, "SHOW server_encoding");
    if (encoding !== "UTF8" && encoding !== "SQL_ASCII") {
      throw new Refusal("unavailable", `The PostgreSQL database is in ${encoding}. Create it with ENCODING 'UTF8'.`);
    }
    const currentSchema = (): Promise<string | null> => ask(client, "SELECT current_schema()");
    const usual = await currentSchema();
    const wanted = new URLSearchParams(connectionString.split("?")[1]).get("schema");
    if (wanted && wanted !== usual) await requireNoEarlierData(client, wanted, usual);
    // Even where it is the usual schema, since behind a pooler that may be what another client left on one connection.
    const enterSchema = wanted ? `SET LOCAL search_path TO ${quote(wanted)}` : undefined;
    const schema = enterSchema ? await inSchema(client, enterSchema, currentSchema) : usual;
    if (schema) return { client, settings, schema, enterSchema };
    const which = wanted
      ? `The schema ${wanted} does not exist, or this role may not use it`
      : "This role has no schema";
    throw new Refusal("unavailable", `${which}. Create one with CREATE SCHEMA name AUTHORIZATION role.`);
  } catch (error) {
    await client.end();
    throw error;
  }
}
