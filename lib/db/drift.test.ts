import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { schemaDiff } from "@/scripts/schema-diff.js";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";

test("the migrations make exactly what the models describe", async () => {
  const { database } = (await testApp()).config;
  expect(await schemaDiff(database)).toBe("");
  await rawSql(database, 'ALTER TABLE "Token" DROP COLUMN "lastUsedAt"');
  expect(await schemaDiff(database)).toContain("lastUsedAt");
});

test("both engines have the same history", () => {
  expect(readdirSync("prisma/migrations/sqlite")).toEqual(readdirSync("prisma/migrations/postgresql"));
});
