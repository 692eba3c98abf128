import type { IncomingMessage, ServerResponse } from "node:http";
import { format } from "node:util";
import { log } from "@/lib/log";

const LONGEST_PATH = 300;
/** The one secret that is part of a path. */
const PROPOSAL_LINK = /(\/proposed\/+)[^/]+/gi;

/**
 * Writes one line when the response ends. Never the query, which holds the secret of a one-time link, nor a header.
 * `routine` successes (polls, probes, static files) are logged only at the debug level.
 */
export function logRequest(
  request: IncomingMessage,
  response: ServerResponse,
  { client, started, routine }: { client: string; started: number; routine: boolean },
): void {
  const { method, url = "" } = request;
  const write = (): void => {
    const status = response.headersSent ? response.statusCode : undefined;
    const path = url.split(/[?#]/, 1)[0]?.replace(PROPOSAL_LINK, "$1…").slice(0, LONGEST_PATH);
    const ms = Math.round(performance.now() - started);
    const aborted = response.writableEnded ? undefined : true;
    log[levelOf(status ?? 0, routine)]({ method, path, status, ms, client, aborted }, "request");
  };
  if (response.closed) write();
  else response.once("close", write);
}

function levelOf(status: number, routine: boolean): "debug" | "info" | "warn" | "error" {
  if (status >= 500) return status === 500 ? "error" : "warn";
  return routine && status < 400 ? "debug" : "info";
}

/** Next and next-auth report through the console, in text of many lines. */
export function logConsoleOutput(): void {
  const write = (...parts: unknown[]): void =>
    log.warn(format(...parts.map((part) => (part instanceof Error ? part.stack : part))));
  Object.assign(console, { error: write, warn: write });
}
