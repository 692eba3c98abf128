import type { Server } from "node:http";
import { Server as NetServer, type Socket } from "node:net";

const SWEEP_EVERY = 100;

/**
 * Follows a server's connections, and returns the way to close it without cutting an answer short. Node's own `close`
 * drops a response that is written but not yet sent, and waits for ever on a browser's spare connection.
 * That function resolves to how many connections were still busy at the deadline.
 */
export function trackConnections(server: Server): (deadline: number) => Promise<number> {
  const unanswered = new Map<Socket, number>();
  let closing = false;
  const count = (socket: Socket, change: number): void => {
    const before = unanswered.get(socket);
    if (before !== undefined) unanswered.set(socket, before + change);
  };
  server.on("connection", (socket) => {
    unanswered.set(socket, 0);
    socket.once("close", () => unanswered.delete(socket));
  });
  server.prependListener("request", ({ socket }, response) => {
    if (closing) response.shouldKeepAlive = false;
    count(socket, 1);
    response.on("close", () => count(socket, -1));
  });

  return (deadline) =>
    new Promise((resolve) => {
      closing = true;
      const started = performance.now();
      let cut = 0;
      const sweep = setInterval(() => {
        const late = performance.now() - started > deadline;
        for (const [socket, requests] of unanswered) {
          if (requests > 0 && !late) continue;
          if (requests > 0) cut += 1;
          socket.destroy();
        }
      }, SWEEP_EVERY);
      NetServer.prototype.close.call(server, () => {
        clearInterval(sweep);
        resolve(cut);
      });
    });
}
