import { randomUUID } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { backUp } from "@/lib/backup/back-up";
import { loadConfig } from "@/lib/config";
import { failureOf } from "@/lib/failure";
import { openTestApp } from "@/testing/app";
import { postgresUrl, rawSql } from "@/testing/database";
import { testEnvironment } from "@/testing/temporary";
import { admin, publishedZone } from "@/testing/zones";

async function empty(serverUrl) {
  const env = await testEnvironment(serverUrl);
  return { env, sql: (statement) => rawSql(loadConfig(env).database, statement) };
}

const open = (env) => openTestApp(loadConfig(env));

test("SQLite's files are closed to other users in an open folder, and it needs no temporary folder", async () => {
  const { env } = await empty(null);
  const folder = env.ZONEBOOK_DATA_DIR;
  const modes = () => ["", "-wal", "-shm"].map((end) => statSync(`${folder}/zonebook.db${end}`).mode & 0o777);
  chmodSync(folder, 0o755);
  const app = await open(env);
  await publishedZone(app);
  expect(modes()).toEqual([0o600, 0o600, 0o600]);
  for (const file of readdirSync(folder)) chmodSync(`${folder}/${file}`, 0o644);
  await open(env);
  expect(modes()).toEqual([0o640, 0o640, 0o640]);
  const tempStore = (tables) => tables.$queryRaw`PRAGMA temp_store`.then(([row]) => Number(row.temp_store));
  expect([await tempStore(app.db.read), await app.db.write(admin, ({ tx }) => tempStore(tx))]).toEqual([2, 2]);
});

test("a database of another Prisma program is named as that", async () => {
  const { env, sql } = await empty(postgresUrl);
  await sql("CREATE TABLE _prisma_migrations (migration_name TEXT)");
  await sql("INSERT INTO _prisma_migrations VALUES ('20240101120000_init')");
  await expect(open(env)).rejects.toThrow("belongs to another program");
});

describe.runIf(postgresUrl)("PostgreSQL as cities set it up", () => {
  /** A role that may not write to `public`, with the address that signs in as it. */
  async function withRole() {
    const role = `role_${randomUUID().slice(0, 8)}`;
    const onServer = (statement) => rawSql({ engine: "postgresql", url: postgresUrl }, statement);
    await onServer(`CREATE ROLE ${role} LOGIN PASSWORD 'secret'`);
    onTestFinished(() => onServer(`DROP ROLE ${role}`));
    const { env, sql } = await empty(postgresUrl);
    const url = Object.assign(new URL(env.DATABASE_URL), { username: role, password: "secret" });
    const envWith = (schema) => {
      if (schema) url.searchParams.set("schema", schema);
      return { ...env, DATABASE_URL: url.href };
    };
    return { role, sql, envWith };
  }

  test.each([undefined, "City Zones"])("a role's own schema, or the one named: %s", async (named) => {
    const { role, sql, envWith } = await withRole();
    const schema = `"${named ?? role}"`;
    if (named) await expect(open(envWith(named))).rejects.toThrow("does not exist");
    await sql(`CREATE SCHEMA ${schema} AUTHORIZATION ${role}`);
    const app = await open(envWith(named));
    const { id } = await publishedZone(app);
    // The trigger on a retirement looks the head row up by the search path.
    await app.db.write(admin, ({ tx, now }) => tx.geography.update({ where: { id }, data: { retireDate: now + 1e6 } }));
    expect(await sql(`SELECT "id" FROM ${schema}."Geography"`)).toEqual([{ id }]);
    const tally = {};
    await backUp(app.config.database, app.now(), tally).toArray();
    expect(tally.Geography).toBe(1);
  });

  test("a first release's data is not passed over for the schema that it ignored", async () => {
    const { env, sql } = await empty(postgresUrl);
    await sql("CREATE SCHEMA zones; CREATE TABLE _prisma_migrations (migration_name TEXT)");
    for (const name of ["0001_tables.sql", "0002_triggers.sql"]) {
      await sql(
        `${readFileSync(`prisma/migrations/postgresql/${name}`, "utf8")}; INSERT INTO _prisma_migrations VALUES ('${name}')`,
      );
    }
    const url = new URL(env.DATABASE_URL);
    url.searchParams.set("schema", "zones");
    await expect(open({ ...env, DATABASE_URL: url.href })).rejects.toThrow("your data is in the schema public");
  });

  test("writers take turns under repeatable read, and a timeout or a refused login is a 503", async () => {
    const { role, sql, envWith } = await withRole();
    await sql(`CREATE SCHEMA AUTHORIZATION ${role}; ALTER ROLE ${role} SET statement_timeout = 1500;
      ALTER ROLE ${role} SET default_transaction_isolation = 'repeatable read'`);
    const apps = [await open(envWith()), await open(envWith())];
    const sleep = (seconds) => (write) => write.tx.$executeRawUnsafe(`SELECT pg_sleep(${seconds})`);
    await Promise.all(apps.map((app) => app.db.write(admin, sleep(0.2))));
    const answerTo = (work) =>
      work.then(() => undefined, failureOf).then((failure) => [failure?.status, failure?.body.error_description]);
    expect(await answerTo(apps[0].db.write(admin, sleep(5)))).toEqual([503, expect.stringContaining("time limit")]);

    const idle = await open(envWith());
    await sql(`ALTER ROLE ${role} NOLOGIN`);
    expect(await answerTo(idle.db.read.user.count())).toEqual([
      503,
      expect.stringContaining("refuses Zonebook's login"),
    ]);
  });
});
