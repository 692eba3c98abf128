import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { testEnvironment, testServer } from "@/testing/temporary";
import { bearer, client, sessionCookie, setUp } from "../http";
import { SMTP_PASSWORD, startMailbox } from "../mailbox";
import { verified } from "../notices";
import { startReceiver } from "../receiver";
import { zonebook } from "../server";
import { square } from "../shapes";

const KEY = "key-in-the-address-5512";
const CONTACT = "ops@swift.example";

async function environment(more: object) {
  const env = await testEnvironment();
  return { ...env, ...more, ZONEBOOK_SECRET: "the same secret for every instance here", ZONEBOOK_LOG: "debug" };
}

/** A running city with one provider, whose receiver hangs while `state.hangs` is set. */
async function city() {
  const mailbox = await startMailbox();
  const state = { hangs: false };
  const receiver = await startReceiver((response) => state.hangs || response.end());
  for (const { stop } of [mailbox, receiver]) onTestFinished(stop);
  const env = await environment(mailbox.env);
  const server = await testServer(env);
  await setUp(server);
  const cookie = await sessionCookie(server.url, "admin@example.gov");
  const id = randomUUID();
  const secret = await server.run(["webhook", "add", `${receiver.url}/hook?key=${KEY}`, "--provider-id", id]);
  await client(server.url, { cookie })("PATCH", `/api/providers/${id}`, { contacts: [CONTACT] });
  const token = await server.token("geographies:write geographies:publish");
  let count = 0;
  async function publish({ url }: { url: string }): Promise<string> {
    const zone = { geography_id: randomUUID(), name: `Zone ${++count}`, geography_json: square(count, 1) };
    await bearer(url, token)("POST", "/geographies", zone);
    expect((await bearer(url, token)("PUT", `/geographies/${zone.geography_id}/publish`)).status).toBeLessThan(300);
    return zone.geography_id;
  }
  const told = (): string[] => receiver.requests.flatMap((request) => verified(secret, request).geography_ids);
  return { env, server, cookie, id, secret, mailbox, receiver, state, publish, told };
}

test("kill -9 loses no notice, before its first try or during it", async () => {
  const { env, server, mailbox, state, publish, told } = await city();
  state.hangs = true;
  const cutShort = await publish(server);
  await expect.poll(told).toEqual([cutShort]);
  const untried = await publish(server);
  await server.stop();

  state.hangs = false;
  const restarted = told().length;
  await testServer(env);
  await expect.poll(() => new Set(told().slice(restarted)), { timeout: 40_000 }).toEqual(new Set([cutShort, untried]));
  await expect.poll(() => new Set(mailbox.to(CONTACT).map(({ subject }) => subject)).size, { timeout: 50_000 }).toBe(2);
}, 120_000);

test("two instances send each notice once", async () => {
  const { env, server, cookie, mailbox, publish, told } = await city();
  const instances = [server, await testServer(env)];
  const ids = [];
  for (let round = 0; round < 6; round++) ids.push(...(await Promise.all(instances.map(publish))));
  const delivered = async () =>
    (await client(server.url, { cookie })("GET", "/api/deliveries")).body.deliveries.map(({ state, attempts }) => [
      state,
      attempts,
    ]);
  await expect.poll(delivered).toEqual(Array(24).fill(["delivered", 1]));
  expect([told().sort(), mailbox.letters.length]).toEqual([ids.sort(), 12]);
});

test("a restored backup sends nothing again, and no secret is in it, a page or the log", async () => {
  const { env, server, cookie, id, secret, mailbox, receiver, state, publish, told } = await city();
  expect(secret).toMatch(/^whsec_\S+$/);
  state.hangs = true;
  await publish(server);
  await expect.poll(() => told().length + mailbox.letters.length).toBe(2);
  const shown = [await server.run(["webhook", "list"])];
  for (const path of [
    "/",
    "/admin/providers",
    `/admin/providers/${id}`,
    `/api/providers/${id}`,
    "/admin/settings/notices",
    "/api/deliveries",
    "/api/activity/export",
  ]) {
    const { status, text } = await client(server.url, { cookie })("GET", path);
    expect(status, path).toBe(200);
    shown.push(text);
  }
  const link = new URL(verified(secret, receiver.requests[0]).links.acknowledge);
  expect((await fetch(link)).status).toBe(200);
  await server.stop();

  // With the server down, this publication is still in the outbox when the backup is taken.
  const file = `${env.ZONEBOOK_DATA_DIR}/zone.geojson`;
  const archive = `${env.ZONEBOOK_DATA_DIR}/city.backup`;
  writeFileSync(file, JSON.stringify(square(50, 50)));
  await server.run(["import", file, "--publish"]);
  await server.run(["backup", archive]);
  const everything = [...shown, server.output.stderr, gunzipSync(readFileSync(archive))].join("\n");
  for (const hidden of [secret.slice(6), KEY, SMTP_PASSWORD, "ss-7391", link.searchParams.get("token")]) {
    expect(everything).not.toContain(hidden);
  }

  state.hangs = false;
  const elsewhere = await environment(mailbox.env);
  expect((await zonebook(elsewhere, ["restore", archive])).code).toBe(0);
  const restored = await testServer(elsewhere);
  const fresh = await publish(restored);
  const admin = client(restored.url, { cookie });
  const pending = async () =>
    (await admin("GET", "/api/deliveries")).body.deliveries.filter((one) => one.state !== "failed");
  await expect.poll(pending).toMatchObject(Array(3).fill({ state: "delivered" }));
  expect([told().slice(1), mailbox.letters.length]).toEqual([[fresh], 2]);
  expect((await admin("GET", `/api/providers/${id}`)).body.notices).toHaveLength(3);

  await restored.run(["webhook", "remove", shown[0].split("\t")[0]]);
  expect(await restored.run(["webhook", "list"])).toBe("");
});
