import type { IncomingMessage, ServerResponse } from "node:http";
import { badField, Refusal } from "@/lib/refusal";

const READS = ["GET", "HEAD"];
const METHODS = [...READS, "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
/** What is served from public/. */
const PUBLIC_FILE = /^\/maplibre\//;

function isPath(path: string): boolean {
  try {
    return decodeURIComponent(path).startsWith("/");
  } catch {
    return false;
  }
}

/** Refuses what Next would answer with a 500 before any route has seen it. */
export function requireWellFormed({ method = "", url = "", headers }: IncomingMessage, response: ServerResponse): void {
  const [path = ""] = url.split("?", 1);
  if (!isPath(path)) throw badField("path", "must start with / and be percent-encoded UTF-8");
  const isFile = PUBLIC_FILE.test(path);
  const allowed = isFile ? READS : METHODS;
  if (!allowed.includes(method)) {
    response.setHeader("Allow", allowed.join(", "));
    throw new Refusal("method_not_allowed", `${method} is not allowed here.`);
  }
  // Next cannot answer 412 or 416 for these files, so they are always sent whole.
  if (isFile) for (const name of ["range", "if-match", "if-unmodified-since"]) delete headers[name];
}
