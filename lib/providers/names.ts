import { hasEnded, readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { currentPolicyCatalog } from "@/lib/policies/catalog";

export interface ProviderName {
  id: string;
  name: string;
  /** Only staff are told these. */
  hasEnded?: boolean;
  lacksMdsId?: boolean;
}

/** Every provider there has been, for staff. */
export async function providerNames(app: App): Promise<ProviderName[]> {
  return (await readProviders(app.db.read)).map((provider) => ({
    id: provider.id,
    name: provider.name,
    hasEnded: hasEnded(provider, app.now()),
    lacksMdsId: provider.mdsId === null,
  }));
}

/** Those that a public policy names, whatever became of their permits. Who else operates here is not for the public pages to tell. */
export function publiclyNamedProviders(app: App): Promise<ProviderName[]> {
  return app.cache.remember("publicly named providers", ["policies", "settings"], async () => {
    const providers = await readProviders(app.db.read);
    const policies = providers.length > 0 ? [...(await currentPolicyCatalog(app)).values()] : [];
    const named = new Set(policies.flatMap(({ record, provider_ids = [] }) => (record.private ? [] : provider_ids)));
    return { value: providers.filter(({ id }) => named.has(id)).map(({ id, name }) => ({ id, name })) };
  });
}
