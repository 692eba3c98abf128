import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, get } from "node:http";
import { connect } from "node:net";
import { MessageChannel } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { forward } from "./forward";
import { PortSocket } from "./port-socket";
import { sendFailure } from "./send-json";
import { discardUnreadBody } from "./unread-body";

const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** A server that hands each request to `handler` over a port, as the feed thread does. Gives its address. */
async function serveBehindPort(handler) {
  const behind = createServer(handler);
  const front = createServer((request, response) => {
    const { port1, port2 } = new MessageChannel();
    behind.emit("connection", new PortSocket(port2));
    discardUnreadBody(request, response);
    forward(request, response, new PortSocket(port1)).catch((error) => sendFailure(response, error));
  }).listen(0, "127.0.0.1");
  await once(front, "listening");
  onTestFinished(() => front.close().closeAllConnections());
  return `http://127.0.0.1:${front.address().port}`;
}

test.each(["keep-alive", "close"])("megabytes go both ways whole, with each cookie (%s)", async (connection) => {
  const url = await serveBehindPort(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    response.writeHead(201, { "Set-Cookie": ["a=1", "b=2"], Seen: `${request.method} ${request.url}`, connection });
    response.end(body);
  });
  const sent = randomBytes(3_000_001);
  const response = await fetch(`${url}/echo?q=1`, { method: "PUT", body: sent });
  expect([response.status, response.headers.get("seen")]).toEqual([201, "PUT /echo?q=1"]);
  expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  expect(digestOf(Buffer.from(await response.arrayBuffer()))).toBe(digestOf(sent));
});

test("a body that is refused unread still gets its answer", async () => {
  const url = await serveBehindPort((_, response) => response.writeHead(401).end("Sign in."));
  const response = await fetch(url, { method: "POST", body: Buffer.alloc(20_000_000) });
  expect([response.status, await response.text()]).toEqual([401, "Sign in."]);
});

test("a caller that stops reading holds the answer back, and one that hangs up is noticed", async () => {
  let written = 0;
  let closed = null;
  const url = await serveBehindPort((_, response) => {
    closed = once(response, "close");
    const pour = () => {
      do written += 1;
      while (response.write(Buffer.alloc(2 ** 20)));
    };
    response.on("drain", pour);
    pour();
  });
  const [response] = await once(get(url), "response");
  let before = 0;
  const hasStopped = () => {
    const isSame = before === written;
    before = written;
    return isSame;
  };
  await expect.poll(hasStopped, { interval: 100, timeout: 20_000 }).toBe(true);
  expect(written, "megabytes written").toBeLessThan(50);
  response.on("error", () => undefined).destroy();
  await closed;
});

test("requests that name a trailer are answered, and one that waits behind another ends with its connection", async () => {
  const closings = [];
  const url = await serveBehindPort((_, response) => {
    closings.push(once(response, "close"));
    response.write("begun");
  });
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.write("GET / HTTP/1.1\r\nHost: here\r\nTrailer: Expires\r\n\r\n".repeat(2));
  expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 200/);
  await expect.poll(() => closings.length).toBe(2);
  socket.destroy();
  await Promise.all(closings);
});

test("an answer that breaks off is not passed off as whole", async () => {
  const url = await serveBehindPort((_, response) => response.write("half", () => response.destroy()));
  await expect(fetch(url).then((response) => response.text())).rejects.toThrow();
});
