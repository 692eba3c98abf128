import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { App } from "@/lib/app";
import { Refusal } from "@/lib/refusal";
import { sendFailure, sendJson } from "./send-json";

const PATIENCE = 2000;

export type Phase = "starting" | "serving" | "stopping";

async function whyNotReady(app: App, phase: Phase): Promise<string | undefined> {
  if (phase !== "serving") return `The server is ${phase}.`;
  const head = await Promise.race([
    app.db.read.head.findUnique({ where: { id: 1 } }),
    sleep(PATIENCE, null, { ref: false }),
  ]).catch(() => null);
  return head ? undefined : "The database cannot be reached.";
}

/** Alive whatever the database does, so that a supervisor never restarts away the feeds that outlast an outage. */
export function serveHealth(response: ServerResponse): void {
  sendJson(response, 200, { status: "ok" });
}

export async function serveReadiness(app: App, phase: Phase, response: ServerResponse): Promise<void> {
  const reason = await whyNotReady(app, phase);
  if (reason) sendFailure(response, new Refusal("unavailable", reason));
  else sendJson(response, 200, { status: "ready" });
}
