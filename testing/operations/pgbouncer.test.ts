import pg from "pg";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { backUp } from "@/lib/backup/back-up";
import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { openTestApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { testEnvironment } from "@/testing/temporary";
import { admin, publishedZone } from "@/testing/zones";
import { hasPgBouncer, hasPostgres, startPgBouncer, startPostgres } from "./programs";

const CONNECTIONS = 3;
const USUAL_PATH = '"$user", public';

describe.runIf(hasPostgres && hasPgBouncer)("?schema= behind PgBouncer", () => {
  let postgres: Awaited<ReturnType<typeof startPostgres>>;
  beforeAll(async () => {
    postgres = await startPostgres();
  });
  afterAll(() => postgres.remove());
  const sql = (statement) => rawSql({ engine: "postgresql", url: postgres.url }, statement);

  async function pooler(mode) {
    const { url, stop } = await startPgBouncer(postgres.port, { mode, connections: CONNECTIONS });
    onTestFinished(stop);
    const env = await testEnvironment(null);
    const configOf = (schema) => loadConfig({ ...env, DATABASE_URL: `${url}?${new URLSearchParams({ schema })}` });
    const open = (schema) => openTestApp(configOf(schema));

    /** As other programs, holds every server connection at once and runs a statement on each. */
    async function onEachConnection(statement) {
      const clients = Array.from({ length: CONNECTIONS }, () => new pg.Client(url).on("error", () => undefined));
      for (const client of clients) await client.connect().then(() => client.query("BEGIN"));
      const rows = [];
      for (const client of clients) rows.push(...(await client.query(statement)).rows);
      for (const client of clients) await client.query("COMMIT").then(() => client.end());
      return rows;
    }
    const pathsOfOthers = async () => (await onEachConnection("SHOW search_path")).map((row) => row.search_path);
    return { configOf, open, onEachConnection, pathsOfOthers };
  }

  test("in transaction mode, two cities migrate, publish, back up and restore, and others keep their path", async () => {
    const { configOf, open, onEachConnection, pathsOfOthers } = await pooler("transaction");
    const untouched = Array(CONNECTIONS).fill(USUAL_PATH);
    expect(await pathsOfOthers()).toEqual(untouched);
    await expect(open("north")).rejects.toThrow("The schema north does not exist");
    expect(await pathsOfOthers()).toEqual(untouched);

    await sql('CREATE SCHEMA north; CREATE SCHEMA "South Side"; CREATE SCHEMA copy');
    const cities = await Promise.all([open("north"), open("South Side")]);
    const [north, south] = await Promise.all(cities.map((app) => publishedZone(app)));
    // The trigger on a retirement looks the head row up by the search path.
    await cities[0].db.write(admin, ({ tx, now }) =>
      tx.geography.update({ where: { id: north.id }, data: { retireDate: now + 1e6 } }),
    );
    await restore(configOf("copy"), "prisma/migrations", backUp(configOf("north").database, Date.now()), Date.now());
    expect(await sql('SELECT "id" FROM copy."Geography"')).toEqual([{ id: north.id }]);
    expect(await sql('SELECT "id" FROM "South Side"."Geography"')).toEqual([{ id: south.id }]);
    expect(await sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
    expect(await pathsOfOthers()).toEqual(untouched);

    // Nor does a path that someone else left behind lead Zonebook astray.
    await onEachConnection("SET search_path TO copy");
    await publishedZone(await open("north"));
    const entries = (schema) => sql(`SELECT "sequence" FROM ${schema}."LedgerEntry"`);
    expect([(await entries("north")).length, (await entries("copy")).length]).toEqual([2, 1]);
  });

  test("in statement mode it refuses to start, with the cause", async () => {
    const { open } = await pooler("statement");
    await expect(open("public")).rejects.toThrow(/^Cannot open .* not allowed in statement pooling mode/);
  });
});
