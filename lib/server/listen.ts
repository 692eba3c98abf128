import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { Refusal } from "@/lib/refusal";

/** Resolves to the port, which the system picks when 0 is asked for. */
export function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once("error", ({ code, message }: NodeJS.ErrnoException) => {
      const causes: Record<string, string> = {
        EADDRINUSE: `Port ${port} is already in use. Stop what is using it, or choose another with --port or PORT.`,
        EACCES: `This user may not listen on port ${port}. Choose one above 1023 with --port or PORT.`,
      };
      reject(new Refusal("unavailable", causes[code ?? ""] ?? `Cannot listen on HOST ${host}: ${message}`));
    });
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}
