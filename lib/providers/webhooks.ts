import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { issuerColumns } from "@/lib/access/permits/issuer";
import {
  findProvider,
  hasEnded,
  type Provider,
  permitManaging,
  readProviders,
  requireNotEnded,
  subjectOfProvider,
} from "@/lib/access/permits/provider";
import { grantPermit } from "@/lib/access/permits/store";
import { isSealedUnder } from "@/lib/access/sealed";
import type { App } from "@/lib/app";
import { HOUR } from "@/lib/clock";
import type { Config } from "@/lib/config";
import type { Tables, WebhookRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { nameSchema, uuidSchema } from "@/lib/mds/values";
import { type Tried, tried } from "@/lib/notices/mail-now";
import { WEBHOOK_REMOVED, withdrawDeliveries } from "@/lib/notices/queue";
import { openWebhook, sealWebhook, sendWebhook } from "@/lib/notices/send-webhook";
import { GONE } from "@/lib/notices/webhook-answers";
import { hostOnly, webAddressSchema, withoutKeys } from "@/lib/outbound/address";
import { outboundFor, permitHost } from "@/lib/outbound/connection";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { permitManagingProviders, requireProvider } from "./provider";

const MOST_WEBHOOKS = 10;
/** Each adds a signature to every call. */
const MOST_EARLIER_SECRETS = 5;

/** `gone`: it answered 410. `other-secret`: it was saved under another ZONEBOOK_SECRET than this one. */
export type WebhookStatus = "active" | "gone" | "other-secret";

/** With nothing secret, but for the short parts of its path. Only for those who manage its provider. */
export interface Webhook extends Pick<WebhookRow, "id" | "providerId" | "address" | "createdAt" | "goneAt"> {
  status: WebhookStatus;
  /** Until when a secret that was replaced still signs. */
  overlapUntil: number | null;
}

const OVERLAP_RULE = "must be a number of hours from 0 to 720";
const rotationSchema = z.object({
  overlapHours: z.number(OVERLAP_RULE).min(0, OVERLAP_RULE).max(720, OVERLAP_RULE).default(24),
});

const inputSchema = z.object({ url: webAddressSchema, providerId: uuidSchema, providerName: nameSchema.optional() });

export interface AddedWebhook {
  id: string;
  /** Given this once. */
  secret: string;
  /** Why this process may not call it. Only the command line gets one, since its settings may not be the server's. */
  warning: string | null;
}

function audit(write: Write, action: string, provider: Provider, address: string, detail = {}): void {
  write.audit("provider", action, subjectOfProvider(provider), { address: hostOnly(address), ...detail });
}

/** A provider that is not listed yet is added to the list, if the actor is an admin of the whole agency. */
export async function addWebhook(app: App, actor: Actor, input: unknown): Promise<AddedWebhook> {
  permit(actor, "settings:manage");
  const given = parseOrRefuse(inputSchema, input);
  const { problem } = await tried(permitHost(outboundFor(app.config, "webhooks"), new URL(given.url)));
  const { secret, sealed } = sealWebhook(app.config, given.url);
  const id = randomUUID();
  const address = withoutKeys(given.url);
  await app.db.write(actor, async (write) => {
    const listed = await findProvider(write.tx, given.providerId);
    if (listed) permitManaging(actor, listed);
    else permitManagingProviders(actor);
    if (problem && actor.kind !== "system") throw badField("url", problem);
    const name = given.providerName ?? `Provider ${given.providerId.slice(0, 8)}`;
    const provider = listed ?? (await grantPermit(write, actor, { id: given.providerId, name }));
    requireNotEnded(provider, write.now);
    const providerId = provider.id;
    if ((await write.tx.webhook.count({ where: { providerId } })) >= MOST_WEBHOOKS) {
      throw new Refusal("conflict", `A provider can have at most ${MOST_WEBHOOKS} webhooks. Remove one first.`);
    }
    const issuer = await issuerColumns(write.tx, actor);
    await write.tx.webhook.createMany({ data: { ...issuer, id, providerId, address, sealed, createdAt: write.now } });
    audit(write, "add-webhook", provider, address);
  });
  return { id, secret, warning: problem };
}

export function webhookStatus({ secret }: Config, { sealed, goneAt }: WebhookRow): WebhookStatus {
  if (!isSealedUnder(secret, sealed)) return "other-secret";
  return goneAt === null ? "active" : "gone";
}

function overlapEnd(app: App, sealed: string): number | null {
  return Math.max(0, ...openWebhook(app.config, sealed, app.now()).earlier.map(({ until }) => until)) || null;
}

function shownWebhook(app: App, row: WebhookRow): Webhook {
  const { id, providerId, address, createdAt, goneAt } = row;
  const status = webhookStatus(app.config, row);
  const overlapUntil = status === "other-secret" ? null : overlapEnd(app, row.sealed);
  return { id, providerId, address, createdAt, goneAt, status, overlapUntil };
}

/** One provider's, or those of every permit that has not ended. */
export async function listWebhooks(app: App, actor: Actor, providerId?: string): Promise<Webhook[]> {
  const { read } = app.db;
  const named = providerId ? await requireProvider(read, providerId) : undefined;
  if (named) permitManaging(actor, named);
  else permitManagingProviders(actor);
  const holders = (named ? [named] : await readProviders(read)).filter((provider) => !hasEnded(provider, app.now()));
  const where = { providerId: { in: holders.map(({ id }) => id) } };
  return (await read.webhook.findMany({ where, orderBy: { createdAt: "asc" } })).map((row) => shownWebhook(app, row));
}

async function requireManaged(
  tables: Tables,
  actor: Actor,
  givenId: unknown,
): Promise<{ webhook: WebhookRow; provider: Provider }> {
  permit(actor, "settings:manage");
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const webhook = await tables.webhook.findUnique({ where: { id } });
  if (!webhook) throw new Refusal("not_found", `No webhook has the id ${id}.`);
  const provider = await requireProvider(tables, webhook.providerId);
  permitManaging(actor, provider);
  return { webhook, provider };
}

export async function removeWebhook(app: App, actor: Actor, givenId: unknown): Promise<void> {
  await app.db.write(actor, async (write) => {
    const { webhook, provider } = await requireManaged(write.tx, actor, givenId);
    await write.tx.webhook.deleteMany({ where: { id: webhook.id } });
    await withdrawDeliveries(write, { channel: webhook.id }, WEBHOOK_REMOVED);
    audit(write, "remove-webhook", provider, webhook.address);
  });
}

/** Gives a new secret, this once. Until the overlap ends each call is signed with the earlier ones too. */
export async function rotateWebhookSecret(
  app: App,
  actor: Actor,
  givenId: unknown,
  input: unknown,
): Promise<{ secret: string; overlapUntil: number | null }> {
  return app.db.write(actor, async (write) => {
    const { webhook, provider } = await requireManaged(write.tx, actor, givenId);
    requireNotEnded(provider, write.now);
    const { overlapHours } = parseOrRefuse(rotationSchema, input);
    const old = openWebhook(app.config, webhook.sealed, write.now);
    const end = write.now + Math.round(overlapHours * HOUR);
    // The provider may still be using a secret from before the last one, which keeps what is left of its own overlap.
    const replaced = [{ secret: old.secret, until: end }, ...old.earlier];
    const earlier = overlapHours > 0 ? replaced.map((one) => ({ ...one, until: Math.min(one.until, end) })) : [];
    if (earlier.length > MOST_EARLIER_SECRETS) {
      const cause = `${MOST_EARLIER_SECRETS} earlier secrets still sign for this webhook.`;
      throw new Refusal("conflict", `${cause} Wait until one has ended, or end them all with no overlap.`);
    }
    const { secret, sealed } = sealWebhook(app.config, old.url, earlier);
    await write.tx.webhook.update({ where: { id: webhook.id }, data: { sealed } });
    audit(write, "rotate-webhook-secret", provider, webhook.address, { overlapHours });
    return { secret, overlapUntil: earlier.length > 0 ? end : null };
  });
}

/** After a 410. What it missed meanwhile is not sent by itself, but counts as failed, and so can be sent again. */
export async function turnOnWebhook(app: App, actor: Actor, givenId: unknown): Promise<void> {
  await app.db.write(actor, async (write) => {
    const { webhook, provider } = await requireManaged(write.tx, actor, givenId);
    requireNotEnded(provider, write.now);
    if (webhook.goneAt === null) return;
    await write.tx.webhook.update({ where: { id: webhook.id }, data: { goneAt: null, pausedUntil: null } });
    await write.tx.delivery.updateMany({ where: { channel: webhook.id, problem: GONE }, data: { fault: null } });
    audit(write, "turn-on-webhook", provider, webhook.address);
  });
}

/** Changes nothing, whatever the answer, so it also shows whether a webhook that is off could be turned on. */
export async function testWebhook(app: App, actor: Actor, givenId: unknown): Promise<Tried> {
  const { webhook, provider } = await requireManaged(app.db.read, actor, givenId);
  requireNotEnded(provider, app.now());
  const event = { id: randomUUID(), type: "webhook.test", at: app.now(), data: { provider_id: provider.id } } as const;
  return tried(sendWebhook(app, webhook.sealed, event));
}
