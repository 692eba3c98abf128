import type { App } from "@/lib/app";
import { type Catalog, loadCatalog, nextStatusChange } from "./catalog";

export { nextStatusChange };

/** The catalog for reading, shared by all requests until something changes it. Never alter it. */
export async function currentCatalog(app: App): Promise<Catalog> {
  return app.feeds.remember("catalog", ["geographies"], async (now) => {
    const value = await loadCatalog(app.db.read, now, app.db.memory);
    return { value, expiresAt: nextStatusChange(value, now) };
  });
}
