import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bearer, client, setUp, signedInAdmin } from "@/testing/http";
import { startServer } from "@/testing/server";
import { bowTie, polygon, square } from "@/testing/shapes";

const AUTHOR = "geographies:read:unpublished geographies:write geographies:publish";
let server;
let other;
let author;
let authorElsewhere;
let anyone;

beforeAll(async () => {
  server = await startServer();
  other = await startServer(server.env);
  const token = await server.token(AUTHOR);
  author = bearer(server.url, token);
  authorElsewhere = bearer(other.url, token);
  anyone = client(server.url);
});
afterAll(async () => {
  await other.stop();
  await server.stop();
});

async function draft(fields = {}) {
  const { status, body } = await author("POST", "/geographies", {
    name: "Old Town",
    geography_json: square(),
    ...fields,
  });
  expect(status).toBe(201);
  return body.geography.geography_id;
}

async function published(fields = {}) {
  const id = await draft(fields);
  expect((await author("PUT", `/geographies/${id}/publish`)).status).toBe(200);
  return id;
}

test("a draft is created, changed, published, superseded and retired", async () => {
  const id = randomUUID();
  expect(await draft({ geography_id: id.toUpperCase() })).toBe(id);
  expect(
    (await author("POST", "/geographies", { geography_id: id, name: "Again", geography_json: square() })).status,
  ).toBe(409);
  const changed = { name: "Market", geography_type: "policy_zone", geography_json: square(-77.1) };
  expect((await author("PUT", `/geographies/${id}`, { ...changed, geography_id: randomUUID() })).status).toBe(400);
  expect((await author("PUT", `/geographies/${id}`, changed)).body.geography).toEqual({ geography_id: id, ...changed });

  const { body } = await author("POST", `/geographies/${id}/publish`);
  const { published_date } = body.geography;
  expect(body).toEqual({
    version: "2.0.2",
    geography: { geography_id: id, ...changed, published_date, effective_date: published_date },
  });
  expect((await anyone("GET", `/geographies/${id}`)).body).toEqual(body);
  expect((await author("PUT", `/geographies/${id}`, changed)).status).toBe(409);
  expect((await author("DELETE", `/geographies/${id}`)).status).toBe(409);

  const next = await published({ prev_geographies: [id] });
  const retired = await author("PUT", `/geographies/${next}/retire`);
  expect((await author("PUT", `/geographies/${next}/retire`)).status).toBe(409);
  const list = (await anyone("GET", "/geographies")).body;
  expect(list.geographies.slice(-2)).toEqual([body.geography, retired.body.geography]);
  expect(list.last_updated).toBe(retired.body.geography.retire_date);
  expect(retired.body.geography.prev_geographies).toEqual([id]);
});

test("a fault blocks publishing and is named with its place; a warning is returned", async () => {
  const id = await draft({ geography_json: bowTie() });
  const { status, body } = await author("PUT", `/geographies/${id}/publish`);
  expect(status).toBe(400);
  expect(body.error_details).toEqual([expect.stringMatching(/^geography_json: .*-77\.035, latitude 38\.905/)]);
  expect((await author("DELETE", `/geographies/${id}`)).status).toBe(200);
  expect((await author("DELETE", `/geographies/${id}`)).status).toBe(404);

  const point = await draft({ geography_json: { type: "Point", coordinates: [-77, 38.9] } });
  expect((await author("PUT", `/geographies/${point}/publish`)).body.warnings).toEqual([
    expect.stringMatching(/point/i),
  ]);
});

describe("across two processes", () => {
  const race = async (ids) => {
    const calls = ids.map((id, index) => (index % 2 ? author : authorElsewhere)("PUT", `/geographies/${id}/publish`));
    return (await Promise.all(calls)).map(({ status }) => status).sort();
  };

  test("one of twenty simultaneous publishes wins", async () => {
    expect(await race(Array(20).fill(await draft()))).toEqual([200, ...Array(19).fill(409)]);
  });

  test("one of two rival successors wins", async () => {
    const prev_geographies = [await published()];
    expect(await race([await draft({ prev_geographies }), await draft({ prev_geographies })])).toEqual([200, 409]);
  });
});

test("no draft leaks to the public", async () => {
  const id = await draft({ name: "Secret plan" });
  await author("PUT", `/geographies/${id}/meta`, { geography_metadata: { note: "Secret note" } });
  await setUp(server);
  const withCookie = await signedInAdmin(server);
  expect((await withCookie("GET", `/api/geographies/${id}`)).body.name).toBe("Secret plan");
  const reader = bearer(server.url, await server.token("geographies:read:published"));

  const expected = {
    "/geographies": [200, 200],
    "/geographies.json": [200, 200],
    "/mds/2.0/geographies?summary": [200, 200],
    "/policy/geographies": [200, 200],
    "/map/zones.json": [200, 200],
    "/api/spot?lng=-77.035&lat=38.905": [200, 200],
    [`/geographies/${id}`]: [404, 403],
    [`/mds/1.2/geographies/${id}`]: [404, 403],
    "/mds/1.2/geographies?get_unpublished=true": [401, 403],
    "/mds/1.2/geographies/meta": [401, 403],
    "/geographies?get_unpublished=true": [401, 403],
    "/geographies/meta": [401, 403],
    [`/geographies/${id}/meta`]: [401, 403],
  };
  for (const [path, [open, withToken]] of Object.entries(expected)) {
    const answers = [await anyone("GET", path), await withCookie("GET", path), await reader("GET", path)];
    expect(
      answers.map(({ status }) => status),
      path,
    ).toEqual([open, open, withToken]);
    for (const { text } of answers) expect(text, path).not.toContain("Secret");
  }
  expect((await author("GET", `/geographies/${id}`)).body.geography.name).toBe("Secret plan");
  expect((await author("GET", `/mds/1.2/geographies/${id}`)).body).toMatchObject({
    version: "1.2.0",
    geography: { name: "Secret plan" },
  });
  expect((await author("GET", "/mds/1.2/geographies?get_unpublished=true")).text).toContain("Secret plan");
  expect((await author("GET", "/geographies?get_unpublished=true")).text).toContain("Secret plan");
  expect((await author("GET", "/geographies?get_unpublished=true&get_published=true")).status).toBe(400);
});

test("metadata can be changed after publication", async () => {
  const id = await published();
  const stored = { version: "2.0.2", geography_id: id, geography_metadata: { ordinance: ["24-117"] } };
  expect((await author("PUT", `/geographies/${id}/meta`, stored)).body).toEqual(stored);
  expect((await author("GET", `/geographies/${id}/meta`)).body).toEqual(stored);
  expect((await author("GET", "/geographies/meta?get_published=true")).body.geography_metadata).toEqual([
    { geography_id: id, geography_metadata: stored.geography_metadata },
  ]);
});

const valid = { name: "Old Town", geography_json: square() };

test.each([
  ["malformed JSON", '{"name": ', /^body: is not valid JSON/],
  ["deep nesting", `${"[".repeat(65)}${"]".repeat(65)}`, /^body: .*64 levels/],
  ["a list", [], /^body: /],
  ["no geometry", { name: "Old Town" }, /^geography_json: /],
  ["a body that is not GeoJSON", { ...valid, geography_json: { hello: 1 } }, /^geography_json/],
  [
    "longitude 500",
    {
      ...valid,
      geography_json: polygon([
        [500, 0],
        [1, 0],
        [1, 1],
      ]),
    },
    /^geography_json.*500/,
  ],
  ["a name of 300 characters", { ...valid, name: "x".repeat(300) }, /^name: .*255/],
  ["a line break", { ...valid, description: "a\nb" }, /^description: .*line break/],
  ["a NUL", { ...valid, name: "a\0b" }, /^name: /],
  ["a date in seconds", { ...valid, effective_date: 1_900_000_000 }, /^effective_date: .*seconds/],
  ["an unknown predecessor", { ...valid, prev_geographies: [randomUUID()] }, /^prev_geographies: no geography/],
])("%s gets a 400 that names the field", async (_case, body, detail) => {
  const answer = await author("POST", "/geographies", body);
  expect(answer.status).toBe(400);
  expect(answer.body).toEqual({
    error: "bad_param",
    error_description: expect.any(String),
    error_details: [expect.stringMatching(detail)],
  });
});
