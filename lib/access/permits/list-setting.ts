// The settings route's `providers`, which was once all that was stored of them.
import type { Actor } from "@/lib/access/actor";
import type { Write } from "@/lib/db/write";
import { isSameName } from "@/lib/words/text";
import { requireOwnName } from "./identity";
import { hasEnded, type Provider, readProviders } from "./provider";
import { changePermit, endPermit, grantPermit } from "./store";

type Listed = Pick<Provider, "id" | "name">;

/** Those whose permits have not ended. */
export async function readProviderList({ tx, now }: Write): Promise<Listed[]> {
  return (await readProviders(tx)).filter((provider) => !hasEnded(provider, now)).map(({ id, name }) => ({ id, name }));
}

/** A provider that is new to the list gets a permit, and the permit of one that is left out ends. */
export async function storeProviderList(write: Write, actor: Actor, list: Listed[]): Promise<void> {
  const known = await readProviders(write.tx);
  const unclaimed = new Set(known);
  const claim = (isMeant: (provider: Provider) => boolean): Provider | undefined => {
    const found = [...unclaimed].find(isMeant);
    if (found) unclaimed.delete(found);
    return found;
  };
  const byId = list.map(({ id }) => claim((provider) => provider.id === id || provider.localId === id));
  // A new id beside the name of a provider that has none yet is its MDS id.
  const holders = list.map(
    ({ name }, index) =>
      byId[index] ?? claim((one) => one.mdsId === null && !hasEnded(one, write.now) && isSameName(one.name, name)),
  );
  for (const provider of unclaimed) if (!hasEnded(provider, write.now)) await endPermit(write, actor, provider);

  const ids: string[] = [];
  for (const [position, listed] of list.entries()) {
    const id = await storeListed(write, actor, listed, holders[position]);
    await write.tx.provider.updateMany({ where: { id }, data: { position } });
    ids.push(id);
  }
  for (const [index, { name }] of list.entries()) {
    const keepsName = isSameName(holders[index]?.name ?? "", name);
    if (!keepsName) await requireOwnName(write, ids[index] as string, name, `providers.${index}.name`);
  }
}

/** Gives the id that it is stored under. */
async function storeListed(write: Write, actor: Actor, listed: Listed, holder: Provider | undefined): Promise<string> {
  const naming = { checksName: false };
  if (!holder || hasEnded(holder, write.now)) return (await grantPermit(write, actor, listed, naming)).id;
  const mdsId = [holder.id, holder.localId].includes(listed.id) ? undefined : listed.id;
  if (mdsId || listed.name !== holder.name)
    await changePermit(write, actor, holder, { name: listed.name, mdsId }, naming);
  return mdsId ?? holder.id;
}
