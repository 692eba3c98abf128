import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Receiver {
  url: string;
  port: number;
  server: Server;
  requests: Received[];
  stop(): void;
}

/** A web server on loopback that keeps what it is sent. Zonebook calls it with `ZONEBOOK_OUTBOUND_ALLOW=127.0.0.1`. */
export async function startReceiver(
  answer: (response: ServerResponse, request: Received) => unknown = (response) => response.end(),
): Promise<Receiver> {
  const requests: Received[] = [];
  const server = createServer(async (request, response) => {
    const { method = "", url = "", headers } = request;
    const received = { method, url, headers, body: await text(request).catch(() => "") };
    requests.push(received);
    answer(response, received);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, port, server, requests, stop: () => server.close().closeAllConnections() };
}

/** Answers 200, and then writes until the caller hangs up. */
export function answerWithoutEnd(response: ServerResponse): void {
  const timer = setInterval(() => response.write(Buffer.alloc(16_384, "x")), 5);
  response.on("close", () => clearInterval(timer));
}
