import { type Actor, permit, permitReach } from "@/lib/access/actor";
import { findProvider, type Provider } from "@/lib/access/permits/provider";
import type { Tables } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";

/** For what spans every provider. `permitManaging` is for one of them. */
export function permitManagingProviders(actor: Actor): void {
  permit(actor, "settings:manage");
  permitReach(actor, null, "The list of providers");
}

/** Its permit may have ended. */
export async function requireProvider(tables: Tables, givenId: unknown): Promise<Provider> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const provider = await findProvider(tables, id);
  if (!provider) throw new Refusal("not_found", `No provider has the id ${id}.`);
  return provider;
}
