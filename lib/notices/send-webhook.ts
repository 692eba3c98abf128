// https://www.standardwebhooks.com
import { createHmac, randomBytes } from "node:crypto";
import { seal, unseal } from "@/lib/access/sealed";
import type { App } from "@/lib/app";
import type { Config } from "@/lib/config";
import { outboundFor } from "@/lib/outbound/connection";
import { post } from "@/lib/outbound/request";

/** The standard asks for 15 to 30. */
export const WEBHOOK_SECONDS = 20;
const SECRET_PREFIX = "whsec_";

export interface WebhookEvent {
  /** The same on every try, so that a receiver can tell a repeat. */
  id: string;
  type: "notice.published" | "webhook.test";
  at: number;
  data: object;
}

/** What is kept encrypted of a webhook. */
interface Keys {
  url: string;
  secret: string;
  /** Secrets that were replaced, and still sign beside it for a time. */
  earlier?: EarlierSecret[];
}

interface EarlierSecret {
  secret: string;
  until: number;
}

/** A new signing secret, and what to store of it and the address. */
export function sealWebhook(
  config: Config,
  url: string,
  earlier?: EarlierSecret[],
): { secret: string; sealed: string } {
  const secret = SECRET_PREFIX + randomBytes(32).toString("base64");
  return { secret, sealed: seal(config.secret, JSON.stringify({ url, secret, earlier } satisfies Keys)) };
}

/** With only those earlier secrets that still sign. */
export function openWebhook(config: Config, sealed: string, now: number): Required<Keys> {
  const { earlier = [], ...keys }: Keys = JSON.parse(unseal(config.secret, sealed));
  return { ...keys, earlier: earlier.filter(({ until }) => until > now) };
}

function signature(secret: string, content: string): string {
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  return `v1,${createHmac("sha256", key).update(content).digest("base64")}`;
}

export async function sendWebhook(
  { config, now }: App,
  sealed: string,
  { id, type, at, data }: WebhookEvent,
  signal?: AbortSignal,
): Promise<void> {
  const keys = openWebhook(config, sealed, now());
  const body = JSON.stringify({ type, timestamp: new Date(at).toISOString(), data });
  // Receivers compare this with their own clock, so it is the time of this try.
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signatures = [keys, ...keys.earlier].map(({ secret }) => signature(secret, `${id}.${timestamp}.${body}`));
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": signatures.join(" "),
  };
  await post(outboundFor(config, "webhooks"), keys.url, body, { headers, seconds: WEBHOOK_SECONDS, signal });
}
