// What a webhook's receiver may ask of us, beyond turning one call down.

import { findProvider, subjectOfProvider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { CLOCK_TOLERANCE, DAY } from "@/lib/clock";
import type { WebhookRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { hostOnly } from "@/lib/outbound/address";
import { isRefusal } from "@/lib/refusal";
import { mailStaff } from "./mail-staff";
import { withdrawDeliveries } from "./queue";

/** A receiver that asks for longer is tried once a day, so that one wrong header cannot outlast every notice. */
const LONGEST_PAUSE = DAY;

export const GONE = "The webhook answered 410 Gone, so it is turned off.";

/** Until when its receiver wants no call, if that is still to come. One too far ahead was set by a wrong clock. */
export function pauseOf({ pausedUntil }: Pick<WebhookRow, "pausedUntil">, now: number): number | undefined {
  const left = (pausedUntil ?? 0) - now;
  return left > 0 && left <= LONGEST_PAUSE + CLOCK_TOLERANCE ? now + left : undefined;
}

async function turnOff(app: App, write: Write, { id, providerId, address }: WebhookRow): Promise<void> {
  await write.tx.webhook.update({ where: { id }, data: { goneAt: write.now } });
  await withdrawDeliveries(write, { channel: id }, GONE);
  const provider = await findProvider(write.tx, providerId);
  if (!provider) return;
  const { name } = provider;
  write.audit("provider", "turn-off-webhook", subjectOfProvider(provider), { address: hostOnly(address) });
  await mailStaff(app, write, {
    topic: "providers",
    about: provider.jurisdictions,
    subject: `A webhook of ${name} is turned off`,
    text: `${hostOnly(address)} answered 410 Gone, so it gets no more notices. Ask ${name} for a new address.`,
    path: `/admin/providers/${providerId}`,
  });
}

/** Turns a webhook off after a 410, or holds back all that is bound for it after a Retry-After. */
export async function heedAnswer(app: App, write: Write, webhookId: string, error: unknown): Promise<void> {
  const { status, retryAfter } = (isRefusal(error) && error.data) || {};
  const webhook = await write.tx.webhook.findUnique({ where: { id: webhookId } });
  if (!webhook || webhook.goneAt !== null) return;
  if (status === 410) return turnOff(app, write, webhook);
  if (typeof retryAfter !== "number") return;
  const pausedUntil = Math.max(write.now + Math.min(retryAfter, LONGEST_PAUSE), pauseOf(webhook, write.now) ?? 0);
  await write.tx.webhook.update({ where: { id: webhookId }, data: { pausedUntil } });
}
