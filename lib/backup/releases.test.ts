import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadConfig } from "@/lib/config";
import { readSettings } from "@/lib/settings/read";
import { openTestApp } from "@/testing/app";
import { postgresUrl } from "@/testing/database";
import { client, sessionCookie } from "@/testing/http";
import { zonebook } from "@/testing/server";
import { sharedPath } from "@/testing/shared";
import { testEnvironment, testServer } from "@/testing/temporary";

const foldersIn = (parent) =>
  readdirSync(parent, { withFileTypes: true })
    .filter((item) => item.isDirectory())
    .map(({ name }) => ({ name, folder: path.join(parent, name) }));

const RELEASES = [
  ...foldersIn(path.join(import.meta.dirname, "../../testing/fixtures/releases")).map((own) => ["our own", own]),
  ...(existsSync(sharedPath("releases")) ? foldersIn(sharedPath("releases")).map((one) => ["the shared", one]) : []),
];

describe.each(RELEASES)("%s fixture", (_, { name, folder }) => {
  const {
    secret,
    password,
    people,
    headers,
    answers,
    adminAnswers = [],
  } = JSON.parse(readFileSync(path.join(folder, "answers.json")));

  async function environment() {
    const env = await testEnvironment();
    return { ...env, ZONEBOOK_SECRET: secret };
  }

  async function expectWhole(env) {
    const server = await testServer(env);
    const ledger = answers.find((answer) => answer.path === "/changes").body.head;
    expect(await server.run(["verify"])).toContain(`Ledger entries: ${ledger.sequence}. Last hash: ${ledger.hash}`);

    for (const email of people) {
      const staff = client(server.url, { cookie: (await sessionCookie(server.url, email, password)) ?? "" });
      expect((await staff("GET", "/api/geographies")).status, email).toBe(200);
    }
    expect(new Set(answers.flatMap((answer) => answer.as ?? []))).toEqual(new Set(Object.keys(headers)));
    for (const answer of answers) {
      const { status, body } = await client(server.url, headers[answer.as])("GET", answer.path);
      // An object may have gained fields, at any depth. A list must have the same items in the same order.
      expect({ status, body }, `${answer.path} as ${answer.as}`).toMatchObject({ status: 200, body: answer.body });
    }
    const admin = client(server.url, {
      cookie: (await sessionCookie(server.url, "admin@example.gov", password)) ?? "",
    });
    for (const answer of adminAnswers) {
      const { status, body } = await admin("GET", answer.path);
      expect({ status, body }, answer.path).toMatchObject({ status: 200, body: answer.body });
    }

    const app = await openTestApp(loadConfig(env));
    expect((await readSettings(app.db.read)).replacedPolicyDays).toBeNull();
  }

  test.skipIf(postgresUrl)(`the database of ${name} opens whole`, async () => {
    const env = await environment();
    const database = gunzipSync(readFileSync(path.join(folder, "zonebook.db.gz")));
    writeFileSync(path.join(env.ZONEBOOK_DATA_DIR, "zonebook.db"), database);
    await expectWhole(env);
  });

  test(`the backup of ${name} restores whole`, async () => {
    const env = await environment();
    const { code, stderr } = await zonebook(env, ["restore", path.join(folder, "city.backup")]);
    expect(code, stderr).toBe(0);
    await expectWhole(env);
  });
});
