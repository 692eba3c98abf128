import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { emailSchema } from "@/lib/access/person-input";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { nameSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { settingsSchema } from "@/lib/settings/schema";
import { storeSettings } from "@/lib/settings/update";
import { type Provider, permitManagingProviders, requireProvider } from "./provider";

const MOST_CONTACTS = 20;

const contactsSchema = z
  .array(emailSchema)
  .max(MOST_CONTACTS, `must be at most ${MOST_CONTACTS} addresses`)
  .overwrite((emails) => [...new Set(emails)]);
const newSchema = z.object({
  id: z.string().trim().pipe(uuidSchema),
  name: nameSchema,
  contacts: contactsSchema.default([]),
});
const changeSchema = z.object({ name: nameSchema.optional(), contacts: contactsSchema.optional() });

/** The writing half of adding a provider. */
export async function listProvider(write: Write, provider: Provider): Promise<void> {
  const { providers } = await readSettings(write.tx);
  const holder = providers.find(({ id }) => id === provider.id);
  if (holder) throw badField("id", `is already that of ${holder.name}`);
  await storeSettings(
    write,
    parseOrRefuse(settingsSchema.pick({ providers: true }), { providers: [...providers, provider] }),
  );
}

async function storeContacts({ tx }: Write, providerId: string, emails: string[]): Promise<void> {
  await tx.providerContact.deleteMany({ where: { providerId } });
  await tx.providerContact.createMany({ data: emails.map((email) => ({ providerId, email })) });
}

export async function addProvider(app: App, actor: Actor, input: unknown): Promise<Provider> {
  permitManagingProviders(actor);
  const { contacts, ...provider } = parseOrRefuse(newSchema, input);
  await app.db.write(actor, async (write) => {
    await listProvider(write, provider);
    await storeContacts(write, provider.id, contacts);
    write.audit("provider", "create", provider, { contacts });
  });
  return provider;
}

/** Changes what is given, and leaves the rest. */
export async function changeProvider(app: App, actor: Actor, givenId: unknown, input: unknown): Promise<void> {
  permitManagingProviders(actor);
  const changes = parseOrRefuse(changeSchema, input);
  await app.db.write(actor, async (write) => {
    const { id, name: oldName } = await requireProvider(write.tx, givenId);
    const { name = oldName, contacts } = changes;
    if (name !== oldName) {
      const { providers } = await readSettings(write.tx);
      await storeSettings(write, { providers: providers.map((one) => (one.id === id ? { id, name } : one)) });
    }
    if (contacts) await storeContacts(write, id, contacts);
    write.audit("provider", "update", { id, name }, { contacts });
  });
}

/** The writing half of removing a provider. */
export async function unlistProvider(write: Write, provider: Provider): Promise<void> {
  const { providers } = await readSettings(write.tx);
  await storeSettings(write, { providers: providers.filter(({ id }) => id !== provider.id) });
  await storeContacts(write, provider.id, []);
  await write.tx.webhook.deleteMany({ where: { providerId: provider.id } });
  await write.tx.providerFeed.deleteMany({ where: { providerId: provider.id } });
  write.audit("provider", "delete", provider);
}

/** Its notices and receipts stay, because a fine may rest on them. */
export async function removeProvider(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permitManagingProviders(actor);
  await app.db.write(actor, async (write) => unlistProvider(write, await requireProvider(write.tx, givenId)));
}
