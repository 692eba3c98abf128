import { type Actor, reaches } from "@/lib/access/actor";
import { findProvider, type Provider } from "@/lib/access/permits/provider";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import type { App } from "@/lib/app";
import type { Fetch } from "@/lib/cache/fetch-queue";
import type { Holdings } from "@/lib/cache/plan";
import { inBatches, insertInTurns } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import { SERVER } from "@/lib/db/write";
import { log } from "@/lib/log";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { isRefusal } from "@/lib/refusal";
import { contentOf } from "./content";
import { tokenCredential } from "./credential";
import { concerns } from "./publication";
import { noticesInReach } from "./read";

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
  const bearer = await authenticateToken(app, authorization);
  const { providerId } = bearer;
  if (!providerId || !holds) return;
  const { read } = app.db;
  const provider = await findProvider(read, providerId);
  const noticeIds = provider ? await noticesHeld(read, bearer, provider, sequence, holds) : [];
  const newIds = await unfetched(read, providerId, (holds.kind === "policy" && holds.ids) || []);
  const policyIds = await withinReach(app, bearer, provider, newIds);
  if (noticeIds.length + policyIds.length === 0) return;

  await app.db.write(SERVER, async ({ tx }) => {
    const token = await tx.token.findUniqueOrThrow({ where: { id: bearer.id } });
    // The provider may have got its MDS id meanwhile, and another instance may have recorded some.
    const fetched = {
      providerId: token.providerId ?? providerId,
      at,
      tokenName: token.name,
      issuedBy: token.issuedBy,
      path,
    };
    const rows = (await unfetched(tx, fetched.providerId, policyIds)).map((policyId) => ({ policyId, ...fetched }));
    await insertInTurns(rows, (data) => tx.policyFetch.createMany({ data }));
    const data = { fetchedAt: at, fetchedWith: tokenCredential(token).words, fetchIssuer: token.issuedBy };
    await insertInTurns(noticeIds, (ids) =>
      tx.notice.updateMany({ where: { id: { in: ids }, fetchedAt: null }, data }),
    );
  });
}

/** Anyone can read a public policy, but that is a receipt only within the reach of the token and of the permit. */
async function withinReach(
  { db }: App,
  bearer: Actor,
  provider: Provider | undefined,
  ids: string[],
): Promise<string[]> {
  const isLimited = Boolean(bearer.jurisdictions ?? provider?.jurisdictions);
  if (!isLimited || ids.length === 0) return ids;
  // Not through the cache, which may not have seen what the feed thread has served.
  const catalog = await loadPolicyCatalog(db.read, db.memory);
  return ids.filter((id) => {
    const policy = catalog.get(id);
    if (!policy || !reaches(bearer, policy.record.jurisdictionKey)) return false;
    return !provider || concerns(policy, provider, catalog);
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
async function noticesHeld(
  tables: Tables,
  bearer: Actor,
  { id: providerId, term }: Provider,
  sequence: number,
  holds: Holdings,
): Promise<string[]> {
  const { kind, ids } = holds;
  const notices = await tables.notice.findMany({
    where: {
      providerId,
      term,
      kind,
      fetchedAt: null,
      sequence: { lte: sequence },
      ...(await noticesInReach(tables, bearer)),
    },
    select: { id: true, content: true },
  });
  const held = notices.length > 0 && ids && new Set(ids);
  return notices
    .filter((notice) => !held || contentOf(notice).ids[kind].some((id) => held.has(id)))
    .map(({ id }) => id);
}
