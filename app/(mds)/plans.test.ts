import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bearer, client, setUp } from "@/testing/http";
import { presetRules } from "@/testing/policies";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { bindingAt, geographiesAt } from "@/testing/timeline/provider";

const START = Date.now();
const day = (number) => START + number * 86_400_000;
let server;
let author;
let surveyor;
let anyone;

beforeAll(async () => {
  server = await startServer();
  await setUp(server);
  const zones = "geographies:write geographies:publish";
  author = bearer(server.url, await server.token(`policies:write policies:publish ${zones}`));
  surveyor = bearer(server.url, await server.token(zones));
  anyone = client(server.url);
});
afterAll(() => server.stop());

async function publishZone(fields = {}, query = "") {
  const geography_id = randomUUID();
  await author("POST", "/geographies", { geography_id, name: geography_id, geography_json: square(), ...fields });
  const { status, text } = await author("PUT", `/geographies/${geography_id}/publish${query}`);
  expect(status, text).toBe(200);
  return geography_id;
}

async function publishBan(zone, fields = {}) {
  const policy_id = randomUUID();
  const rules = presetRules("no-riding", { zones: [zone] });
  await author("POST", "/policies", { policy_id, name: policy_id, description: "A test", rules, ...fields });
  const { status, text, body } = await author("PUT", `/policies/${policy_id}/publish`);
  expect(status, text).toBe(200);
  return body;
}

/** For each day, the names of the zones in force in which a policy of this name binds. */
async function groundOn(name, ...numbers) {
  const { policies } = (await anyone("GET", "/mds/2.0/policies")).body;
  const { geographies } = (await anyone("GET", "/mds/2.0/geographies")).body;
  return numbers.map(day).map((at) => {
    const ids = bindingAt(policies, at).flatMap((policy) => (policy.name === name ? policy.rules[0].geographies : []));
    return ids.map((id) => geographiesAt(geographies, at).find((zone) => zone.geography_id === id)?.name);
  });
}

const ledgerHead = async () => (await anyone("GET", "/changes")).body.head;

test("a policy is rescheduled and cancelled, and a dry run says the same and writes nothing", async () => {
  const zone = await publishZone();
  const { policy_id: id } = await publishBan(zone, { start_date: day(3), end_date: day(4) });
  const dates = { start_date: day(10), end_date: day(11) };
  const head = await ledgerHead();
  const tried = await author("POST", `/policies/${id}/reschedule?dry_run=true`, dates);
  expect([tried.body.published, await ledgerHead()]).toEqual([{ geographies: [], policies: [] }, head]);

  const { body } = await author("POST", `/policies/${id}/reschedule`, dates);
  expect(body).toMatchObject({ version: "2.0.2", consequences: tried.body.consequences });
  expect(body.consequences).toEqual([expect.stringContaining("no longer applies"), expect.stringContaining("applies")]);
  expect(body.published.policies).toHaveLength(2);
  for (const added of body.published.policies) expect((await anyone("GET", `/policies/${added}`)).status).toBe(200);
  expect(await groundOn(id, 3, 10, 11)).toEqual([[], [zone], []]);

  expect((await author("POST", `/policies/${id}/cancel`)).status).toBe(200);
  expect(await groundOn(id, 3, 10)).toEqual([[], []]);
  expect((await author("POST", `/policies/${id}/cancel`)).status).toBe(409);
});

test("a zone's policies go with it, unless the token may not publish them", async () => {
  const old = await publishZone();
  const { policy_id: id } = await publishBan(old);
  const next = await publishZone({ prev_geographies: [old], effective_date: day(9) }, "?follow=true");
  expect(await groundOn(id, 8, 9)).toEqual([[old], [next]]);
  for (const query of ["", "?dry_run=true"]) {
    expect((await surveyor("POST", `/geographies/${next}/cancel${query}`)).status).toBe(403);
  }
  await author("POST", `/geographies/${next}/reschedule`, { effective_date: day(5) });
  expect(await groundOn(id, 4, 5, 9)).toEqual([[old], [next], [next]]);
  await author("POST", `/geographies/${next}/cancel`);
  expect(await groundOn(id, 4, 5, 9)).toEqual([[old], [old], [old]]);
  expect(await server.run(["verify"])).toContain("Ledger entries");
});

test("a successor that leaves a planned policy its time says so", async () => {
  const zone = await publishZone();
  const { policy_id } = await publishBan(zone, { start_date: day(3) });
  const { warnings } = await publishBan(zone, { start_date: day(10), prev_policies: [policy_id] });
  expect(JSON.stringify(warnings)).toContain("still applies");
});

test("what cannot be changed is refused with its cause", async () => {
  const zone = await publishZone();
  const { policy_id: id } = await publishBan(zone, { start_date: day(3), end_date: day(4) });
  const draft = (await author("POST", "/geographies", { name: "Draft", geography_json: square() })).body.geography;
  for (const [caller, path, sent, status, cause] of [
    [anyone, `/policies/${id}/cancel`, undefined, 401, /token/i],
    [surveyor, `/policies/${id}/cancel`, undefined, 401, /policies:publish/],
    [author, `/policies/${randomUUID()}/cancel`, undefined, 404, /policy/],
    [author, "/policies/nonsense/cancel", undefined, 400, /UUID/],
    [author, `/policies/${id}/reschedule`, {}, 400, /start_date/],
    [author, `/policies/${id}/reschedule`, { start_date: day(5) }, 400, /end_date/],
    [author, `/policies/${id}/reschedule`, { start_date: Math.floor(day(5) / 1000) }, 400, /seconds/],
    [author, `/geographies/${zone}/cancel`, undefined, 409, /already taken effect/],
    [author, `/geographies/${zone}/reschedule`, { effective_date: day(5) }, 409, /already taken effect/],
    [author, `/geographies/${draft.geography_id}/cancel`, undefined, 409, /draft/],
  ]) {
    const answer = await caller("POST", path, sent);
    expect([answer.status, answer.text], path).toEqual([status, expect.stringMatching(cause)]);
  }
});
