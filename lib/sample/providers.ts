import type { Actor } from "@/lib/access/actor";
import { createToken } from "@/lib/access/tokens/create";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { expand } from "@/lib/notices/expand";
import { reply } from "@/lib/notices/reply";
import { addProvider, unlistProvider } from "@/lib/providers/save";
import { readSettings } from "@/lib/settings/read";

const PROMPT = { id: "5a3b1e00-0000-4000-8000-000000000001", name: "Blue Scooters (sample)" };
const SLOW = { id: "5a3b1e00-0000-4000-8000-000000000002", name: "Green Bikes (sample)" };
const PROVIDERS = [PROMPT, SLOW];

/** Turns what has been published into notices now, which the server's sender would do in a moment. */
async function emptyOutbox(app: App): Promise<void> {
  for (const row of await app.db.read.outbox.findMany({ orderBy: { at: "asc" } })) await expand(app, row);
}

/** They have no contacts and no webhooks, so nothing leaves the server. Nobody is given their tokens. */
export async function addSampleProviders(app: App, admin: Actor): Promise<void> {
  await emptyOutbox(app);
  for (const provider of PROVIDERS) {
    await addProvider(app, admin, provider);
    await createToken(app, admin, { name: provider.name, scopes: [], providerId: provider.id });
  }
}

/** One provider acknowledges every notice so far, and the other none. */
export async function answerSampleNotices(app: App): Promise<void> {
  await emptyOutbox(app);
  for (const notice of await app.db.read.notice.findMany({ where: { providerId: PROMPT.id } })) {
    await reply(app, notice, { author: "Dispatch (sample)", acknowledges: true });
  }
}

/** They go with the sample city, while the providers that staff added stay. */
export async function removeSampleProviders(write: Write): Promise<void> {
  const ids = PROVIDERS.map(({ id }) => id);
  const { providers } = await readSettings(write.tx);
  for (const provider of providers.filter(({ id }) => ids.includes(id))) await unlistProvider(write, provider);
  await write.tx.token.deleteMany({ where: { providerId: { in: ids } } });
}
