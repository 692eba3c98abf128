import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables, WebhookRow } from "@/lib/db/rows";
import { nameSchema, uuidSchema } from "@/lib/mds/values";
import { type Tried, tried } from "@/lib/notices/mail-now";
import { sealWebhook, sendWebhook } from "@/lib/notices/send-webhook";
import { webAddressSchema, withoutKeys } from "@/lib/outbound/address";
import { permitHost } from "@/lib/outbound/connection";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { permitManagingProviders } from "./provider";
import { listProvider } from "./save";

const MOST_WEBHOOKS = 10;

/** With nothing secret. */
export type Webhook = Omit<WebhookRow, "sealed">;

const inputSchema = z.object({ url: webAddressSchema, providerId: uuidSchema, providerName: nameSchema.optional() });

export interface AddedWebhook {
  id: string;
  /** Given this once. */
  secret: string;
  /** Why this process may not call it. Only the command line gets one, since its settings may not be the server's. */
  warning: string | null;
}

/** A provider that is not listed yet is added to the list. */
export async function addWebhook(app: App, actor: Actor, input: unknown): Promise<AddedWebhook> {
  permitManagingProviders(actor);
  const { url, providerId, providerName = `Provider ${providerId.slice(0, 8)}` } = parseOrRefuse(inputSchema, input);
  const { problem } = await tried(permitHost(app.config.outbound, new URL(url)));
  if (problem && actor.kind !== "system") throw badField("url", problem);
  const { secret, sealed } = sealWebhook(app.config, url);
  const [id, address] = [randomUUID(), withoutKeys(url)];
  await app.db.write(actor, async (write) => {
    const listed = (await readSettings(write.tx)).providers.find((provider) => provider.id === providerId);
    const provider = listed ?? { id: providerId, name: providerName };
    if (!listed) await listProvider(write, provider);
    if ((await write.tx.webhook.count({ where: { providerId } })) >= MOST_WEBHOOKS) {
      throw new Refusal("conflict", `A provider can have at most ${MOST_WEBHOOKS} webhooks. Remove one first.`);
    }
    await write.tx.webhook.createMany({ data: { id, providerId, address, sealed, createdAt: write.now } });
    write.audit("provider", "add-webhook", provider, { address });
  });
  return { id, secret, warning: problem };
}

export async function listWebhooks(app: App, actor: Actor, providerId?: string): Promise<Webhook[]> {
  permitManagingProviders(actor);
  return app.db.read.webhook.findMany({ where: { providerId }, orderBy: { createdAt: "asc" }, omit: { sealed: true } });
}

async function requireWebhook(tables: Tables, givenId: unknown): Promise<WebhookRow> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const webhook = await tables.webhook.findUnique({ where: { id } });
  if (!webhook) throw new Refusal("not_found", `No webhook has the id ${id}.`);
  return webhook;
}

export async function removeWebhook(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permitManagingProviders(actor);
  await app.db.write(actor, async (write) => {
    const { id, providerId, address } = await requireWebhook(write.tx, givenId);
    await write.tx.webhook.deleteMany({ where: { id } });
    await write.tx.delivery.updateMany({
      where: { channel: id, state: "pending" },
      data: { state: "failed", problem: "The webhook was removed." },
    });
    const name = (await readSettings(write.tx)).providers.find((provider) => provider.id === providerId)?.name;
    write.audit("provider", "remove-webhook", { id: providerId, name: name ?? providerId }, { address });
  });
}

export async function testWebhook(app: App, actor: Actor, givenId: unknown): Promise<Tried> {
  permitManagingProviders(actor);
  const { sealed, providerId } = await requireWebhook(app.db.read, givenId);
  const data = { provider_id: providerId };
  return tried(sendWebhook(app.config, sealed, { id: randomUUID(), type: "webhook.test", at: app.now(), data }));
}
