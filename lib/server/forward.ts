import { type IncomingHttpHeaders, type IncomingMessage, type ServerResponse, request as send } from "node:http";
import type { Duplex } from "node:stream";

/** Node's limit for a caller's headers, with room for ours and for an answer that quotes the address. */
export const MOST_HEADER_BYTES = 64 * 1024;

const OF_CONNECTION = /^(connection|keep-alive|transfer-encoding)$/i;

function headersToSend(given: IncomingHttpHeaders): IncomingHttpHeaders {
  const { expect: _expect, trailer: _trailer, upgrade: _upgrade, ...headers } = given;
  // The other end must not close on a body that it refused before it has been read.
  return { ...headers, connection: "keep-alive" };
}

function headersToAnswer({ rawHeaders }: IncomingMessage): string[] {
  return rawHeaders.filter((_, index) => !OF_CONNECTION.test(rawHeaders[index - (index % 2)] ?? ""));
}

/** Streams a request down a connection and its answer back, and closes that connection when either side is done. */
export function forward(request: IncomingMessage, response: ServerResponse, connection: Duplex): Promise<void> {
  const { socket } = request;
  return new Promise((resolve, reject) => {
    const close = (): void => {
      socket.off("close", close);
      resolve();
      connection.destroy();
    };
    if (response.closed || socket.destroyed) return close();
    response.once("close", close);
    // An answer that waits behind another on its connection is never told that the caller has gone.
    socket.setMaxListeners(0).once("close", close);
    const sent = send({
      method: request.method,
      path: request.url,
      headers: headersToSend(request.headers),
      setHost: false,
      maxHeaderSize: MOST_HEADER_BYTES,
      createConnection: () => connection,
    });
    sent.on("error", (error) => {
      if (!response.writableEnded) reject(error);
    });
    sent.once("response", (answer) => {
      response.writeHead(answer.statusCode as number, headersToAnswer(answer));
      // Left for later, this would pause a body that is being read and thrown away by then.
      answer.once("end", () => request.unpipe(sent));
      answer.on("error", () => response.destroy()).pipe(response);
    });
    request.pipe(sent);
  });
}
