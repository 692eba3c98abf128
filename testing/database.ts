import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Sqlite from "better-sqlite3";
import pg from "pg";

/** With this set, every test that opens a database gets a new one on that PostgreSQL server. */
export const postgresUrl = process.env.TEST_POSTGRES_URL;

async function onServer(url, sql) {
  const client = new pg.Client(url);
  // A lost connection also fails the query.
  client.on("error", () => undefined);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** The environment of an empty data folder and database. Pass `null` for SQLite whatever the setting. */
export async function emptyEnvironment(serverUrl = postgresUrl) {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-"));
  const name = `zonebook_${randomUUID().replaceAll("-", "")}`;
  if (serverUrl) await onServer(serverUrl, `CREATE DATABASE ${name}`);
  const env = {
    ZONEBOOK_DATA_DIR: folder,
    DATABASE_URL: serverUrl ? Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href : "",
    ZONEBOOK_URL: "",
    ZONEBOOK_SECRET: "",
    HOST: "",
  };
  const remove = async () => {
    if (serverUrl) await onServer(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`);
    rmSync(folder, { recursive: true, force: true });
  };
  return { env, remove };
}

/** Runs one statement over a connection of its own, as someone at a SQL prompt would. */
export async function rawSql(target, sql) {
  if (target.engine === "postgresql") return (await onServer(target.url, sql)).rows;
  const db = new Sqlite(target.file);
  try {
    const statement = db.prepare(sql);
    return statement.reader ? statement.all() : statement.run();
  } finally {
    db.close();
  }
}
