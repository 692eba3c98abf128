import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bearer, client, PASSWORD, sessionCookie, setUp } from "@/testing/http";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { clientFinder, replaceForwarding } from "./forwarding";

const MB = 2 ** 20;
let server;
let token;
let port;

beforeAll(async () => {
  server = await startServer();
  token = await server.token("geographies:write geographies:publish");
  port = Number(new URL(server.url).port);
});
afterAll(() => server.stop());

/** As Python's urllib does: sends everything, and only then reads. */
async function sendThenRead(head, ...body) {
  const socket = connect(port, "127.0.0.1").pause();
  socket.on("error", () => undefined);
  for (const part of [`${head.join("\r\n")}\r\nHost: 127.0.0.1\r\n\r\n`, ...body]) {
    await new Promise((resolve, reject) => socket.write(part, (error) => (error ? reject(error) : resolve())));
  }
  const [answer] = await once(socket.resume(), "data");
  socket.destroy();
  return String(answer);
}

test("a page's scripts are the built files, in each encoding, and a missing one is 404", async () => {
  const visitor = client(server.url);
  const [, file] = /\/_next\/(static\/chunks\/[\w-]+\.js)/.exec((await visitor("GET", "/sign-in")).text);
  for (const encoding of ["br", "gzip", "identity"]) {
    const { headers, text } = await visitor("GET", `/_next/${file}`, undefined, { "accept-encoding": encoding });
    expect([headers.get("content-encoding") ?? "identity", text]).toEqual([
      encoding,
      readFileSync(`.next/${file}`, "utf8"),
    ]);
  }
  expect((await visitor("GET", "/_next/static/chunks/missing.js")).status).toBe(404);
});

test("the client is the nearest address that is not a trusted proxy, and no forwarding header gets further", () => {
  const from = (remoteAddress, forwarded) => ({ socket: { remoteAddress }, headers: { "x-forwarded-for": forwarded } });
  const clientOf = clientFinder(["loopback", "10.0.0.0/8"]);
  expect(clientOf(from("::ffff:127.0.0.1", "192.0.2.1, 192.0.2.2:5000, 10.1.1.1:443"))).toBe("192.0.2.2");
  expect(clientOf(from("::1", "[2001:db8::1]:5000"))).toBe("2001:db8::1");
  expect(clientOf(from("192.0.2.9", "10.1.1.1"))).toBe("192.0.2.9");
  expect(clientFinder([])(from("127.0.0.1", "192.0.2.1"))).toBe("127.0.0.1");

  const headers = { accept: "*/*", forwarded: "host=a", "x-forwarded-host": "a", "x-zonebook-client": "192.0.2.1" };
  replaceForwarding({ headers }, "127.0.0.1");
  expect(headers).toEqual({ accept: "*/*", "x-zonebook-client": "127.0.0.1" });
});

test("the log is JSON, names each request, and holds no secret", async () => {
  const anyone = client(server.url, { "x-forwarded-for": "192.0.2.1" });
  const link = new URL(server.setUpLink());
  expect((await anyone("GET", link.pathname + link.search)).status).toBe(200);
  await setUp(server);
  const cookie = await sessionCookie(server.url, "admin@example.gov");
  await client(server.url, { cookie })("GET", "/admin");
  expect((await anyone("GET", "/healthz")).body).toEqual({ status: "ok" });
  expect((await anyone("GET", "/readyz")).body).toEqual({ status: "ready" });
  await bearer(server.url, token)("GET", "/geographies/meta");

  await expect.poll(() => server.output.stderr).toContain("/geographies/meta");
  const lines = server.output.stderr.trim().split("\n").map(JSON.parse);
  expect(lines).toContainEqual(expect.objectContaining({ path: "/setup", status: 200, client: "127.0.0.1" }));
  for (const secret of [link.searchParams.get("token"), PASSWORD, cookie.split("=")[1], token, "/healthz"]) {
    expect(server.output.stderr).not.toContain(secret);
  }
});

test("a caller whose body is over the limit gets its 413, however it sends", async () => {
  const megabytes = (count) => Array(count).fill(Buffer.alloc(MB, " "));
  const chunks = (count) => [...megabytes(count).flatMap((part) => ["100000\r\n", part, "\r\n"]), "0\r\n\r\n"];
  const post = (path, ...more) => [`POST ${path} HTTP/1.1`, `Authorization: Bearer ${token}`, ...more];
  const form = "Content-Type: application/x-www-form-urlencoded";
  for (const [head, body] of [
    [post("/geographies", `Content-Length: ${110 * MB}`, "Connection: close"), megabytes(110)],
    [post("/geographies", `Content-Length: ${110 * MB}`, "Expect: 100-continue"), []],
    [post("/geographies", "Transfer-Encoding: chunked"), chunks(130)],
    [post("/api/setup", "Transfer-Encoding: chunked", "Connection: close"), chunks(30)],
    [post("/api/auth/callback/credentials", "Transfer-Encoding: chunked", form), chunks(30)],
  ]) {
    expect(await sendThenRead(head, ...body), head[0]).toMatch(/^HTTP\/1.1 413 /);
  }
});

test("a client that offers to upgrade its connection is answered as any other", async () => {
  const head = ["GET /geographies HTTP/1.1", "Connection: Upgrade", "Upgrade: h2c"];
  expect(await sendThenRead(head)).toMatch(/^HTTP\/1.1 200 /);
});

test("a request that Next cannot take is refused as the caller's mistake", async () => {
  const file = "/maplibre/maplibre-gl-worker.mjs";
  for (const [status, line, ...headers] of [
    [400, "GET /zones/%ff"],
    [400, "PUT /policies/%/publish"],
    [400, "OPTIONS *"],
    [405, "TRACE /history"],
    [405, `DELETE ${file}`],
    [200, `GET ${file}`, "Range: bytes=99999999-", 'If-Match: "other"'],
  ]) {
    expect(await sendThenRead([`${line} HTTP/1.1`, ...headers]), line).toMatch(`HTTP/1.1 ${status} `);
  }
});

test("a sign-in that is to lead somewhere that is no address leads home", async () => {
  const { status, headers } = await client(server.url)("POST", "/api/auth/signout", "callbackUrl=null");
  expect([status, decodeURIComponent(headers.get("set-cookie"))]).toEqual([302, expect.stringContaining(server.url)]);
});

test("SIGTERM finishes a write and a download that are under way, and waits for no idle connection", async () => {
  const author = bearer(server.url, token);
  const large = { ...square().features[0], properties: { note: randomBytes(8 * MB).toString("hex") } };
  const { geography_id } = (await author("POST", "/geographies", { name: "A", geography_json: large })).body.geography;
  await author("PUT", `/geographies/${geography_id}/publish`);

  const idle = connect(port, "127.0.0.1").resume();
  const [download] = await once(request(`${server.url}/geographies`).end(), "response");
  const headers = { authorization: `Bearer ${token}`, expect: "100-continue" };
  const write = request(`${server.url}/geographies`, { method: "POST", headers });
  await once(write, "continue");
  server.child.kill("SIGTERM");
  await once(idle, "close");
  await expect(once(connect(port, "127.0.0.1"), "connect")).rejects.toThrow("ECONNREFUSED");

  const [written] = await once(write.end(JSON.stringify({ name: "B", geography_json: square() })), "response");
  expect(written.resume().statusCode).toBe(201);
  expect(JSON.parse(await text(download)).geographies).toHaveLength(1);
  expect(await server.ended).toMatchObject({ code: 0, stderr: expect.stringContaining('"msg":"stopped"') });
});
