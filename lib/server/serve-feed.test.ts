import { afterAll, beforeAll, expect, test } from "vitest";
import { bearer, client } from "@/testing/http";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";

let server;
let anyone;
let author;

beforeAll(async () => {
  server = await startServer();
  anyone = client(server.url);
  author = bearer(server.url, await server.token("geographies:write geographies:publish"));
});
afterAll(() => server.stop());

/** Often enough for the server to be repeating its answer. */
const poll = async (path) => {
  for (let n = 0; n < 4; n++) await anyone("GET", path);
  return anyone("GET", path);
};

test("a publication shows in the very next poll", async () => {
  for (let count = 1; count <= 5; count++) {
    const { body } = await author("POST", "/geographies", { name: "Zone", geography_json: square(count) });
    await poll("/geographies");
    await author("PUT", `/geographies/${body.geography.geography_id}/publish`);
    expect((await anyone("GET", "/geographies")).body.geographies).toHaveLength(count);
  }
});

test("a repeated answer goes only to the same request", async () => {
  const { headers } = await poll("/geographies");
  const after = async (path, method, sent) => {
    await poll(path);
    return anyone(method, path, undefined, sent);
  };
  const list = (sent) => after("/geographies", "GET", sent);
  expect((await list({ accept: "application/vnd.mds+json;version=1.2" })).body.version).toBe("1.2.0");
  expect((await list({ "accept-encoding": "identity" })).headers.get("content-encoding")).toBeNull();
  expect((await list({ "if-none-match": headers.get("etag") })).status).toBe(304);
  expect((await list({ "if-modified-since": new Date(Date.now() + 60_000).toUTCString() })).status).toBe(304);
  // Only a wrong clock gives out such a date.
  expect((await list({ "if-modified-since": "Fri, 01 Jan 2100 00:00:00 GMT" })).status).toBe(200);
  expect((await after("/geographies", "HEAD")).text).toBe("");
  expect((await after("/policies", "GET", { authorization: "Bearer forged" })).status).toBe(401);
});
