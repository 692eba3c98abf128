import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { tokenCredential } from "@/lib/notices/credential";
import { expand } from "@/lib/notices/expand";
import { reply } from "@/lib/notices/reply";
import { addProvider } from "@/lib/providers/save";
import { welcomeProvider } from "@/lib/providers/welcome";

const PROMPT = { id: "5a3b1e00-0000-4000-8000-000000000001", name: "Blue Scooters (sample)", permitNumber: "SAMPLE-1" };
const SLOW = { id: "5a3b1e00-0000-4000-8000-000000000002", name: "Green Bikes (sample)", permitNumber: "SAMPLE-2" };
const PROVIDERS = [PROMPT, SLOW];
export const SAMPLE_PROVIDER_IDS = PROVIDERS.map(({ id }) => id);

/** Turns what has been published into notices now, which the server's sender would do in a moment. */
async function emptyOutbox(app: App): Promise<void> {
  for (const row of await app.db.read.outbox.findMany({ orderBy: { at: "asc" } })) await expand(app, row);
}

/** They have no contacts and no webhooks, so nothing leaves the server. Nobody is given their tokens. */
export async function addSampleProviders(app: App, admin: Actor): Promise<void> {
  await emptyOutbox(app);
  for (const provider of PROVIDERS) {
    await addProvider(app, admin, provider);
    await welcomeProvider(app, admin, provider.id);
  }
}

/** One provider acknowledges every notice so far, and the other none. */
export async function answerSampleNotices(app: App): Promise<void> {
  await emptyOutbox(app);
  const credential = tokenCredential(await app.db.read.token.findFirstOrThrow({ where: { providerId: PROMPT.id } }));
  for (const notice of await app.db.read.notice.findMany({ where: { providerId: PROMPT.id } })) {
    await reply(app, notice, { author: "Dispatch (sample)", credential, acknowledges: true });
  }
}

/** They go with the sample city. Those that staff added stay, as newcomers to an agency that has no jurisdictions yet. */
export async function removeSampleProviders({ tx }: Write): Promise<void> {
  const ids = SAMPLE_PROVIDER_IDS;
  const theirs = { where: { providerId: { in: ids } } };
  await tx.token.deleteMany(theirs);
  await tx.webhook.deleteMany(theirs);
  await tx.providerContact.deleteMany(theirs);
  await tx.providerFeed.deleteMany(theirs);
  await tx.provider.deleteMany({ where: { id: { in: ids } } });
  await tx.provider.updateMany({ data: { jurisdictions: null, joinedSequence: 0, welcomeId: null, endingId: null } });
}
