import type { Server, ServerResponse } from "node:http";
import { Server as NetServer, type Socket } from "node:net";

const SWEEP_EVERY = 100;

/**
 * Follows a server's connections, and returns the way to close it without cutting an answer short. Node's own `close`
 * drops a response that is written but not yet sent, and waits for ever on a browser's spare connection.
 * That function resolves to how many connections were still busy at the deadline.
 */
export function trackConnections(server: Server): (deadline: number) => Promise<number> {
  // A connection's answers go out in order, so it is busy until its latest one has.
  const latest = new Map<Socket, ServerResponse | undefined>();
  let closing = false;
  server.on("connection", (socket) => {
    latest.set(socket, undefined);
    socket.once("close", () => latest.delete(socket));
  });
  server.prependListener("request", ({ socket }, response) => {
    if (closing) response.shouldKeepAlive = false;
    if (!socket.destroyed) latest.set(socket, response);
  });

  return (deadline) =>
    new Promise((resolve) => {
      closing = true;
      const started = performance.now();
      let cut = 0;
      const sweep = setInterval(() => {
        const late = performance.now() - started > deadline;
        for (const [socket, response] of latest) {
          const busy = response !== undefined && !response.closed;
          if (busy && !late) continue;
          if (busy) cut += 1;
          socket.destroy();
        }
      }, SWEEP_EVERY);
      NetServer.prototype.close.call(server, () => {
        clearInterval(sweep);
        resolve(cut);
      });
    });
}
