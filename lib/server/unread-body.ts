import type { IncomingMessage, ServerResponse } from "node:http";
import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";

/** How long a caller that has been answered may go on sending. */
const LINGER = 30_000;
/** An upload may be of the full size and still list its files. Each route holds its own exact limit. */
const FRAMING_BYTES = 2 * 2 ** 20;

export function bodyTooLarge(limit: number = LIMITS.uploadBytes): Refusal {
  return new Refusal("too_large", `The request is larger than the limit of ${limit / 2 ** 20} MB.`);
}

export function declaresTooMuch({ headers }: IncomingMessage): boolean {
  return Number(headers["content-length"]) > LIMITS.uploadBytes + FRAMING_BYTES;
}

/**
 * Many clients read nothing until they have sent everything, and closing on them resets the connection, which loses
 * the answer. So the rest of a body that was refused early is read and thrown away.
 */
export function discardUnreadBody(request: IncomingMessage, response: ServerResponse): void {
  const { socket } = request;
  // Ahead of Node's own listener, which closes a connection that is not to be kept alive.
  response.prependOnceListener("finish", () => {
    if (request.complete) return;
    const timer = setTimeout(() => socket.destroy(), LINGER).unref();
    const { destroySoon } = socket;
    let closing = false;
    socket.destroySoon = (): void => {
      closing = true;
    };
    request.removeAllListeners("readable").removeAllListeners("data");
    request.on("data", () => undefined).resume();
    request.once("end", () => {
      clearTimeout(timer);
      socket.destroySoon = destroySoon;
      if (closing) socket.destroySoon();
    });
  });
}
