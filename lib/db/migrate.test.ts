import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { postgresUrl } from "@/testing/database";
import { zonebook } from "@/testing/server";
import { testEnvironment } from "@/testing/temporary";
import { publishedZone } from "@/testing/zones";
import { migrate } from "./migrate";
import { openSession } from "./open-session";

async function upgradeTo(sql) {
  const app = await testApp();
  await publishedZone(app);
  const { dataDir, database } = app.config;
  const folder = path.join(dataDir, "migrations");
  cpSync("prisma/migrations", folder, { recursive: true });
  writeFileSync(path.join(folder, database.engine, "9999_later.sql"), sql);
  return { app, database, copy: `${database.file}.before-9999_later`, upgrade: () => migrate(database, folder, 0) };
}

async function tablesOf(target) {
  const session = await openSession(target);
  return session.tables().finally(session.close);
}

test("processes that start at once on an empty database all succeed", async () => {
  const env = await testEnvironment();
  const results = await Promise.all([1, 2, 3, 4].map((n) => zonebook(env, ["token", "create", "--name", `T${n}`])));
  expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(Array(4).fill([0, ""]));
  expect((await zonebook(env, ["token", "list"])).stdout.trim().split("\n")).toHaveLength(4);
});

test("a database newer than the program is refused in plain words", async () => {
  const { app, upgrade } = await upgradeTo('CREATE TABLE "Later" ("id" TEXT PRIMARY KEY)');
  await upgrade();
  const { code, stderr } = await zonebook(app.env, ["token", "list"]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^zonebook: This database was made by a newer Zonebook.*\n$/),
  ]);
});

test("an upgrade that fails changes nothing", async () => {
  const { database, upgrade } = await upgradeTo('CREATE TABLE "Later" ("id" TEXT PRIMARY KEY); SELECT * FROM "None"');
  await expect(upgrade()).rejects.toThrow("None");
  expect(await tablesOf(database)).not.toContain("Later");
});

test.skipIf(postgresUrl)("an upgrade copies the SQLite file first, and does not go on without the copy", async () => {
  const { database, copy, upgrade } = await upgradeTo('CREATE TABLE "Later" ("id" TEXT PRIMARY KEY)');
  await upgrade();
  expect(await tablesOf(database)).toContain("Later");
  const kept = await openSession({ engine: "sqlite", file: copy });
  expect(await kept.tables()).not.toContain("Later");
  expect(await kept.query('SELECT "stage" FROM "Geography"').finally(kept.close)).toEqual([["published"]]);

  const blocked = await upgradeTo('CREATE TABLE "Later" ("id" TEXT PRIMARY KEY)');
  mkdirSync(blocked.copy);
  await expect(blocked.upgrade()).rejects.toThrow("was not upgraded");
  expect(await tablesOf(blocked.database)).not.toContain("Later");
  expect(existsSync(`${blocked.copy}.partial`)).toBe(false);
});
