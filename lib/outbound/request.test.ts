import { connect } from "node:net";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { answerWithoutEnd, type Receiver } from "@/testing/receiver";
import { testReceiver } from "@/testing/temporary";
import type { Outbound } from "./connection";
import { download, post } from "./request";

const allowing = (...allowed: string[]): Outbound => ({
  purpose: "imports",
  allowed,
  proxy: { httpProxy: "", httpsProxy: "", noProxy: "" },
});
const LOOPBACK = allowing("127.0.0.1");
const NOT_PUBLIC = { code: "bad_param", message: expect.stringContaining("ZONEBOOK_OUTBOUND_ALLOW") };

const redirecting = (location: string): Promise<Receiver> =>
  testReceiver((response) => response.writeHead(302, { location }).end());

test("a download sends its headers, and gives the body decompressed", async () => {
  const body = "zone ".repeat(1_000_000);
  const { port, requests } = await testReceiver((response) =>
    response.writeHead(200, { "content-encoding": "gzip", ETag: '"1"' }).end(gzipSync(body)),
  );
  const got = await download(LOOPBACK, `http://me:p%40ss@127.0.0.1:${port}/a?b=c`, { headers: { "X-Key": "k" } });
  expect([got.bytes.toString() === body, got.headers.etag]).toEqual([true, '"1"']);
  expect(requests).toMatchObject([
    { url: "/a?b=c", headers: { "x-key": "k", authorization: `Basic ${btoa("me:p@ss")}` } },
  ]);
  await expect(download(LOOPBACK, `http://127.0.0.1:${port}`, { mostBytes: 2 ** 20 })).rejects.toMatchObject({
    code: "too_large",
    message: `The answer from 127.0.0.1:${port} is larger than 1 MB.`,
  });
});

test("loopback is refused by name, by address and after a redirect, unless it is listed", async () => {
  const target = await testReceiver();
  for (const host of ["127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"]) {
    await expect(download(allowing(), `http://${host}:${target.port}`)).rejects.toMatchObject(NOT_PUBLIC);
    await expect(post(allowing(), `http://${host}:${target.port}`, "{}")).rejects.toMatchObject(NOT_PUBLIC);
  }
  const first = await redirecting(target.url);
  await expect(download(allowing("localhost"), `http://localhost:${first.port}`)).rejects.toMatchObject(NOT_PUBLIC);
  expect([first.requests.length, target.requests.length]).toEqual([1, 0]);
});

test("a port and a purpose hold at every hop, by name and by address", async () => {
  const target = await testReceiver();
  for (const host of ["127.0.0.1", "localhost"]) {
    const first = await redirecting(`http://${host}:${target.port}`);
    const address = `http://${host}:${first.port}`;
    const firstOnly = allowing(`imports=${host}:${first.port}`);
    await expect(download(firstOnly, address)).rejects.toThrow(`list imports=${host}:${target.port} in`);
    await expect(post({ ...firstOnly, purpose: "webhooks" }, address, "{}")).rejects.toMatchObject(NOT_PUBLIC);
    expect(first.requests).toHaveLength(1);
    expect((await download(allowing(...firstOnly.allowed, `${host}:${target.port}`), address)).status).toBe(200);
  }
  expect(target.requests).toHaveLength(2);
});

test.each([
  ["120", 120_000],
  ["Tue, 01 Jan 2030 00:10:00 GMT", 600_000],
  ["Mon, 31 Dec 2029 00:00:00 GMT", 0],
  ["-5", undefined],
  ["soon", undefined],
])("Retry-After: %s asks for %s ms", async (header, retryAfter) => {
  const headers = { "retry-after": header, date: "Tue, 01 Jan 2030 00:00:00 GMT" };
  const { url } = await testReceiver((response) => response.writeHead(429, headers).end());
  expect((await post(LOOPBACK, url, "{}").catch((error) => error)).data).toEqual({ status: 429, retryAfter });
});

test("redirects are followed up to a limit, and a key stays with its origin", async () => {
  const target = await testReceiver((response) => response.end("here"));
  const first = await redirecting(`${target.url}/moved`);
  const got = await download(LOOPBACK, first.url, { headers: { "X-Key": "k", Accept: "text/csv" } });
  expect([got.url, got.bytes.toString()]).toEqual([`${target.url}/moved`, "here"]);
  expect(target.requests[0]?.headers.accept).toBe("text/csv");
  expect(target.requests[0]?.headers).not.toHaveProperty("x-key");

  const loop = await redirecting("/again");
  await expect(download(LOOPBACK, loop.url)).rejects.toThrow("redirects too often");
  expect(loop.requests).toHaveLength(6);
  await expect(download(LOOPBACK, (await redirecting("data:,a")).url)).rejects.toThrow("not a web address");
  await expect(post(LOOPBACK, first.url, "{}")).rejects.toThrow("answered 302 Found. Redirects are not followed.");
  expect(target.requests).toHaveLength(1);
});

test("a server that hangs or answers without end is left", async () => {
  const silent = await testReceiver(() => undefined);
  const endless = await testReceiver(answerWithoutEnd);
  for (const { url } of [silent, endless]) {
    await expect(download(LOOPBACK, url, { seconds: 0.2 })).rejects.toThrow("did not finish answering within 0.2 s");
  }
  await expect(download(LOOPBACK, endless.url, { mostBytes: 50_000 })).rejects.toMatchObject({ code: "too_large" });
  expect(await post(LOOPBACK, endless.url, "{}")).toBe(200);
  const signal = AbortSignal.timeout(50);
  await expect(download(LOOPBACK, silent.url, { signal })).rejects.toMatchObject({ name: "TimeoutError" });
});

test("a failure names the host and the cause, and no key", async () => {
  const { url, port } = await testReceiver((response, request) =>
    request.url === "/cut" ? response.destroy() : response.writeHead(403).end(),
  );
  await expect(download(LOOPBACK, `${url}/?key=secret`)).rejects.toMatchObject({
    code: "failed_dependency",
    message: `127.0.0.1:${port} answered 403 Forbidden.`,
    data: { status: 403 },
  });
  await expect(download(LOOPBACK, `${url}/cut`)).rejects.toThrow("hung up before it had answered");
  await expect(download(LOOPBACK, url, { headers: { key: "a\nb" } })).rejects.toThrow(/^A header needs/);
  await expect(download(LOOPBACK, "zones.json")).rejects.toThrow("must start with https://");
});

test("a proxy carries the request, and the guard still holds", async () => {
  const target = await testReceiver((response) => response.end("through"));
  const proxy = await testReceiver();
  const tunnels: unknown[] = [];
  proxy.server.on("connect", (request, socket) => {
    tunnels.push(request.url);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    const onward = connect(target.port, "127.0.0.1");
    for (const end of [socket, onward]) end.on("error", () => undefined);
    socket.pipe(onward).pipe(socket);
  });
  const viaProxy = { httpProxy: proxy.url, httpsProxy: "", noProxy: "" };
  const address = `http://localhost:${target.port}`;
  await expect(download({ allowed: [], proxy: viaProxy }, address)).rejects.toMatchObject(NOT_PUBLIC);
  expect((await download({ allowed: ["localhost"], proxy: viaProxy }, address)).bytes.toString()).toBe("through");
  expect(tunnels).toEqual([`localhost:${target.port}`]);
});
