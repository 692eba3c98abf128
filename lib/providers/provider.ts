import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import type { Settings } from "@/lib/settings/schema";

export type Provider = Settings["providers"][number];

/** Providers work across jurisdictions, and whoever chooses their addresses can read every notice. */
export function permitManagingProviders(actor: Actor): void {
  permit(actor, "settings:manage");
  permitReach(actor, null, "The list of providers");
}

export async function requireProvider(tables: Tables, givenId: unknown): Promise<Provider> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const provider = (await readSettings(tables)).providers.find((listed) => listed.id === id);
  if (!provider) throw new Refusal("not_found", `No provider has the id ${id}.`);
  return provider;
}
