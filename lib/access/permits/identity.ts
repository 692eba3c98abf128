// A provider's name and MDS id, which no other may share.
import type { Actor } from "@/lib/access/actor";
import { covers, parseReach } from "@/lib/access/reach";
import { inBatches } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import { badField } from "@/lib/refusal";
import { isSameName } from "@/lib/words/text";
import { findProvider, hasEnded, type Provider, readProviders } from "./provider";

/** Ask only of a name that is new or changed: providers of earlier releases may share one. */
export async function requireOwnName({ tx, now }: Write, id: string, name: string, field = "name"): Promise<void> {
  const holder = (await readProviders(tx)).find((other) => other.id !== id && isSameName(other.name, name));
  if (!holder) return;
  const advice = hasEnded(holder, now)
    ? ", whose permit has ended. Renew that permit, or rename that provider"
    : ". If it is the same company, change where its permit serves";
  throw badField(field, `“${holder.name}” is already the name of another provider${advice}`);
}

/** Tokens can be made for an id that is not listed. Whoever lists the id gets power over them. */
export async function requireUnclaimedId({ tx, now }: Write, actor: Actor, id: string, field: string): Promise<void> {
  const holder = await findProvider(tx, id);
  if (holder) throw badField(field, `is already that of ${holder.name}`);
  const tokens = await tx.token.findMany({ where: { providerId: id, revokedAt: null, expiresAt: { gt: now } } });
  if (tokens.every(({ jurisdictions }) => covers(actor.jurisdictions, parseReach(jurisdictions)))) return;
  throw badField(field, "already has a token beyond your jurisdictions. Ask an admin of the whole agency");
}

/** Gives a provider its MDS id, or corrects it. All that it has moves to that id, so that one id serves everywhere. */
export async function moveToMdsId(write: Write, actor: Actor, provider: Provider, mdsId: string): Promise<void> {
  const { tx } = write;
  await requireUnclaimedId(write, actor, mdsId, "mdsId");
  const namedBy = await tx.policy.count({ where: { stage: "published", body: { contains: provider.id } } });
  if (namedBy > 0) throw badField("mdsId", "cannot change, because a published rule names the present one");

  const move = { where: { providerId: provider.id }, data: { providerId: mdsId } };
  // A token that was made for the bare id may have fetched the same policies. The provider's own receipts are kept.
  const own = await tx.policyFetch.findMany({ where: move.where, select: { policyId: true } });
  await inBatches(own, async (batch) => [
    await tx.policyFetch.deleteMany({
      where: { providerId: mdsId, policyId: { in: batch.map(({ policyId }) => policyId) } },
    }),
  ]);
  await tx.policyFetch.updateMany(move);
  await tx.notice.updateMany(move);
  await tx.token.updateMany(move);
  await tx.webhook.updateMany(move);
  await tx.providerContact.updateMany(move);
  await tx.providerFeed.updateMany(move);
  await tx.vehicleFeed.updateMany(move);
  await tx.vehicleDay.updateMany(move);
  await tx.provider.updateMany({ where: { id: provider.id }, data: { id: mdsId } });

  // Rules may already name the new id, and it has heard of none of those.
  const isNamed = (await tx.policy.count({ where: { stage: "published", body: { contains: mdsId } } })) > 0;
  if (isNamed) await tx.provider.updateMany({ where: { id: mdsId }, data: owingWelcome(write) });
}

/** The columns of a provider that comes under rules of which it has not been told. */
export function owingWelcome({ head }: Write): Pick<Provider, "joinedSequence" | "welcomeId"> {
  return { joinedSequence: head.ledgerSequence, welcomeId: null };
}
