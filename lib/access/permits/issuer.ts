import type { Actor } from "@/lib/access/actor";
import { storeReach } from "@/lib/access/reach";
import type { Tables } from "@/lib/db/rows";

/** Who issues a credential, as its receipts are to say for ever. With the address, since two people can share a name. */
export async function issuerOf(tables: Tables, { id, name }: Actor): Promise<string> {
  const user = await tables.user.findUnique({ where: { id }, select: { email: true } });
  return user && user.email !== name ? `${name} (${user.email})` : name;
}

/** For a contact or a webhook, which gets links that acknowledge. */
export async function issuerColumns(
  tables: Tables,
  actor: Actor,
): Promise<{ issuedBy: string; issuerReach: string | null }> {
  return { issuedBy: await issuerOf(tables, actor), issuerReach: storeReach(actor.jurisdictions) };
}
