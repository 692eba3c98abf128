import { authenticateToken } from "@/lib/access/tokens/authenticate";
import type { App } from "@/lib/app";
import type { Fetch } from "@/lib/cache/fetch-queue";
import type { Holdings } from "@/lib/cache/plan";
import { inBatches, insertInTurns } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import { SERVER } from "@/lib/db/write";
import { log } from "@/lib/log";
import { isRefusal } from "@/lib/refusal";
import { contentOf } from "./content";

/** Keeps, for each provider, the first fetch that held each policy and each notice's records. */
export async function recordFetches(app: App, fetches: Fetch[]): Promise<void> {
  for (const fetch of fetches) {
    await recordFetch(app, fetch).catch((err) => {
      if (isRefusal(err) && err.code === "unauthorized") return;
      app.fetches.forget(fetch);
      log.warn({ err }, "could not record a provider's fetch");
    });
  }
}

async function recordFetch(app: App, { authorization, at, path, sequence, holds }: Fetch): Promise<void> {
  // This also notes the token's last use.
  const { providerId, name: tokenName } = await authenticateToken(app, authorization);
  if (!providerId || !holds) return;
  const noticeIds = await noticesHeld(app.db.read, providerId, sequence, holds);
  const policyIds = await unfetched(app.db.read, providerId, (holds.kind === "policy" && holds.ids) || []);
  if (noticeIds.length + policyIds.length === 0) return;

  await app.db.write(SERVER, async ({ tx }) => {
    // Another instance may have recorded some meanwhile.
    const fetched = { at, tokenName, path };
    const rows = (await unfetched(tx, providerId, policyIds)).map((policyId) => ({ providerId, policyId, ...fetched }));
    await insertInTurns(rows, (data) => tx.policyFetch.createMany({ data }));
    await insertInTurns(noticeIds, (ids) =>
      tx.notice.updateMany({ where: { id: { in: ids }, fetchedAt: null }, data: { fetchedAt: at } }),
    );
  });
}

async function unfetched(tables: Tables, providerId: string, policyIds: string[]): Promise<string[]> {
  const rows = await inBatches(policyIds, (batch) =>
    tables.policyFetch.findMany({ where: { providerId, policyId: { in: batch } }, select: { policyId: true } }),
  );
  const fetched = new Set(rows.map(({ policyId }) => policyId));
  return policyIds.filter((id) => !fetched.has(id));
}

/** One record of a notice is enough, since a list of what is active leaves out those that never bind. */
async function noticesHeld(tables: Tables, providerId: string, sequence: number, holds: Holdings): Promise<string[]> {
  const { kind, ids } = holds;
  const notices = await tables.notice.findMany({
    where: { providerId, kind, fetchedAt: null, sequence: { lte: sequence } },
    select: { id: true, content: true },
  });
  const held = notices.length > 0 && ids && new Set(ids);
  return notices
    .filter((notice) => !held || contentOf(notice).ids[kind].some((id) => held.has(id)))
    .map(({ id }) => id);
}
