import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Body, encodingFor, lengthOf } from "@/lib/cache/body";
import { packagePath } from "@/lib/package-root";

const ADDRESS = /^\/_next\/(static\/chunks\/[\w-]+\.(js|css))$/;
const TYPES: Record<string, string> = { js: "application/javascript", css: "text/css" };

/** Only files that exist are kept, so the build bounds this. */
const bodies = new Map<string, Body>();

/** Sends a page's script or style, compressed once: Next would do that for each visitor. False leaves it to Next. */
export async function serveScript(
  { url = "", headers, method }: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const [, file, extension = ""] = ADDRESS.exec(url) ?? [];
  if (!file || method !== "GET") return false;
  if (!bodies.has(file)) {
    const text = await readFile(packagePath(`.next/${file}`), "utf8").catch(() => undefined);
    if (text === undefined) return false;
    bodies.set(file, await Body.of([text]));
  }
  const encoding = encodingFor(headers["accept-encoding"] ?? "");
  const pieces = await (bodies.get(file) as Body).in(encoding);
  response.writeHead(200, {
    "Content-Type": `${TYPES[extension]}; charset=UTF-8`,
    "Content-Length": lengthOf(pieces),
    ...(encoding !== "identity" && { "Content-Encoding": encoding }),
    // Its name changes with its content.
    "Cache-Control": "public, max-age=31536000, immutable",
    Vary: "Accept-Encoding",
    "X-Content-Type-Options": "nosniff",
  });
  for (const piece of pieces) response.write(piece);
  response.end();
  return true;
}
