import type { ServerResponse } from "node:http";
import { failureOf } from "@/lib/failure";
import { OPEN_HEADERS } from "@/lib/feeds/answer";

export function sendJson(response: ServerResponse, status: number, body: object, headers: object = {}): void {
  const text = JSON.stringify(body);
  response.writeHead(status, {
    "Content-Type": "application/json",
    "Content-Length": Buffer.byteLength(text),
    "Cache-Control": "no-store",
    ...headers,
  });
  response.end(text);
}

export function sendFailure(response: ServerResponse, error: unknown): void {
  const { status, body, headers } = failureOf(error);
  if (response.headersSent) response.destroy();
  else sendJson(response, status, body, { ...OPEN_HEADERS, ...headers });
}
