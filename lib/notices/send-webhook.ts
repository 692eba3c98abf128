// https://www.standardwebhooks.com
import { createHmac, randomBytes } from "node:crypto";
import { seal, unseal } from "@/lib/access/sealed";
import type { Config } from "@/lib/config";
import { post } from "@/lib/outbound/request";

export const WEBHOOK_SECONDS = 10;
const SECRET_PREFIX = "whsec_";

export interface WebhookEvent {
  /** The same on every try, so that a receiver can tell a repeat. */
  id: string;
  type: "notice.published" | "webhook.test";
  at: number;
  data: object;
}

/** A new signing secret, and what to store of it and the address. */
export function sealWebhook(config: Config, url: string): { secret: string; sealed: string } {
  const secret = SECRET_PREFIX + randomBytes(32).toString("base64");
  return { secret, sealed: seal(config.secret, JSON.stringify({ url, secret })) };
}

function openWebhook(config: Config, sealed: string): { url: string; secret: string } {
  return JSON.parse(unseal(config.secret, sealed));
}

export async function sendWebhook(
  config: Config,
  sealed: string,
  { id, type, at, data }: WebhookEvent,
  signal?: AbortSignal,
): Promise<void> {
  const { url, secret } = openWebhook(config, sealed);
  const body = JSON.stringify({ type, timestamp: new Date(at).toISOString(), data });
  // Receivers compare this with their own clock, so it is the time of this try.
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`,
  };
  await post(config.outbound, url, body, { headers, seconds: WEBHOOK_SECONDS, signal });
}
