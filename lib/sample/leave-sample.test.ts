import { expect, test } from "vitest";
import { readLink } from "@/lib/access/people/accept-link";
import { changePerson } from "@/lib/access/people/change";
import { invitePerson } from "@/lib/access/people/invite";
import { isSignedOut, signOut } from "@/lib/access/sign-out";
import { createToken } from "@/lib/access/tokens/create";
import { listActivity } from "@/lib/activity/read";
import { loadConfig } from "@/lib/config";
import { storeTimeZone } from "@/lib/ledger/store-time-zone";
import { markAsSample } from "@/lib/settings/sample-mark";
import { readTimeZones } from "@/lib/settings/time-zones";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { client, setUp, signedInAdmin, signedInPlanner } from "@/testing/http";
import { addJurisdiction } from "@/testing/jurisdictions";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { testEnvironment, testServer } from "@/testing/temporary";
import { person } from "@/testing/zones";
import { leaveSample } from "./leave-sample";

async function city(sample) {
  const server = await testServer();
  await setUp(server, { sample });
  const admin = await signedInAdmin(server);
  const publishZone = async () => {
    const { id } = (await admin("POST", "/api/geographies", { name: "Ours", geography_json: square() })).body;
    await admin("POST", "/api/geographies/publish", { drafts: [{ id }], acknowledged: true });
  };
  const zoneNames = async () => (await admin("GET", "/geographies")).body.geographies.map(({ name }) => name);
  return { server, admin, publishZone, zoneNames };
}

test("a sample is emptied once, keeps its people and settings, and can be had back from its backup", async () => {
  const { server, admin, publishZone, zoneNames } = await city(true);
  const visitor = client(server.url);
  const planner = await signedInPlanner(server);
  const before = await zoneNames();
  for (const path of ["/", "/sign-in", "/history"]) expect((await visitor("GET", path)).text).toContain(">Sample<");
  expect((await planner("DELETE", "/api/sample")).status).toBe(403);

  const ours = { id: "11111111-1111-4111-8111-111111111111", name: "Our provider" };
  await admin("POST", "/api/providers", ours);

  const { backup } = (await admin("DELETE", "/api/sample")).body;
  expect(await zoneNames()).toEqual([]);
  expect((await visitor("GET", "/mds/2.0/policies")).body.policies).toEqual([]);
  expect((await visitor("GET", "/jurisdictions")).body.jurisdictions).toEqual([]);
  expect((await planner("GET", "/api/geographies")).body.zones).toEqual([]);
  expect((await admin("GET", "/api/providers")).body.providers).toMatchObject([ours]);
  expect(await server.run(["token", "list"])).not.toContain("(sample)");
  const { text } = await visitor("GET", "/");
  expect([text.includes(">Sample<"), text.includes("Example City")]).toEqual([false, true]);

  await publishZone();
  expect((await admin("DELETE", "/api/sample")).status).toBe(409);
  await expect(rawSql(loadConfig(server.env).database, 'DELETE FROM "Geography"')).rejects.toThrow(
    /cannot be changed or deleted/,
  );
  await expect(rawSql(loadConfig(server.env).database, 'DELETE FROM "AuditEvent"')).rejects.toThrow(
    /cannot be changed or deleted/,
  );
  expect(await zoneNames()).toEqual(["Ours"]);
  expect(await zonebook(server.env, ["verify"])).toMatchObject({ code: 0 });

  const otherEnv = await testEnvironment();
  const restored = await zonebook(otherEnv, ["restore", `${server.env.ZONEBOOK_DATA_DIR}/${backup}`]);
  expect(restored.code).toBe(0);
  const published = await rawSql(
    loadConfig(otherEnv).database,
    `SELECT "name" FROM "Geography" WHERE "stage" = 'published'`,
  );
  expect(published).toHaveLength(before.length);
});

test("another program's table in the same database is left alone", async () => {
  const app = await testApp();
  await app.db.write(person("admin"), async (write) => markAsSample(write));
  const sql = (statement) => rawSql(app.config.database, statement);
  await sql('CREATE TABLE "Permit" (id INTEGER PRIMARY KEY)');
  await sql('INSERT INTO "Permit" VALUES (1)');
  await leaveSample(app, person("admin"));
  expect(await sql('SELECT id FROM "Permit"')).toEqual([{ id: 1 }]);
});

test("the time zone in force outlasts the sample, and one that was only planned does not", async () => {
  const app = await testApp();
  await app.db.write(person("admin"), async (write) => {
    markAsSample(write);
    await storeTimeZone(write, { at: write.now, timeZone: "Europe/Rome" });
    await storeTimeZone(write, { at: write.now + 3_600_000, timeZone: "Asia/Tokyo" });
  });
  await leaveSample(app, person("admin"));
  expect(await readTimeZones(app.db.read)).toEqual({ first: "Europe/Rome", revisions: [] });
});

test("a real record cannot be made a sample, or emptied", async () => {
  const { admin, publishZone, zoneNames } = await city(false);
  await publishZone();
  await admin("PATCH", "/api/settings", { sample: true, isSample: true });
  const { status, body } = await admin("DELETE", "/api/sample");
  expect([status, body.error_description]).toEqual([409, expect.stringContaining("is not a sample")]);
  expect(await zoneNames()).toEqual(["Ours"]);
});

test("someone limited to the sample's jurisdiction gets the whole agency only if named, and nobody is left with nothing", async () => {
  const app = await testApp();
  const admin = person("admin");
  await app.db.write(admin, async (write) => markAsSample(write));
  await addJurisdiction(app, "harbor");
  const jurisdictions = ["harbor"];
  const invite = (name) =>
    invitePerson(app, admin, { name, email: `${name}@example.gov`, role: "admin", jurisdictions });
  const named = await invite("named");
  const other = (await invite("other")).person;
  await createToken(app, admin, { name: "Sync", scopes: [], jurisdictions });
  await signOut(app, "ended");

  expect(await leaveSample(app, admin, { widen: [named.person.id] })).toMatchObject({
    widened: ["named@example.gov"],
    disabled: ["other@example.gov"],
    revokedTokens: ["Sync"],
  });
  expect(await readLink(app, new URL(named.url).searchParams.get("token"))).toMatchObject({ jurisdictions: null });
  const [widening] = (await listActivity(app, admin, new URLSearchParams({ q: "named@example.gov" }))).events;
  expect(widening.detail).toEqual({ jurisdictions: null, before: { jurisdictions } });
  await expect(changePerson(app, admin, other.id, { disabled: false })).rejects.toThrow("went with the sample");
  expect((await changePerson(app, admin, other.id, { disabled: false, jurisdictions: null })).status).toBe("invited");
  expect(await isSignedOut(app, "ended")).toBe(true);
});
