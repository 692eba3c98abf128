import type { App } from "@/lib/app";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { currentSettings } from "@/lib/settings/read";
import type { Provider } from "./provider";

/** The providers that a public policy names. Who else operates here is not the public pages' to tell. */
export function publiclyNamedProviders(app: App): Promise<Provider[]> {
  return app.cache.remember("publicly named providers", ["policies", "settings"], async () => {
    const { providers } = await currentSettings(app);
    const policies = providers.length > 0 ? [...(await currentPolicyCatalog(app)).values()] : [];
    const named = new Set(policies.flatMap(({ record, provider_ids = [] }) => (record.private ? [] : provider_ids)));
    return { value: providers.filter(({ id }) => named.has(id)) };
  });
}
