import type { App } from "@/lib/app";
import { type Catalog, loadCatalog } from "./catalog";

/** The next time at which a status changes with no write. */
export function nextStatusChange(catalog: Catalog, now: number): number {
  let next = Infinity;
  for (const { effectiveDate, retireDate } of catalog.values()) {
    for (const date of [effectiveDate, retireDate]) if (date !== null && date > now) next = Math.min(next, date);
  }
  return next;
}

/** The catalog for reading, shared by all requests until something changes it. Never alter it. */
export async function currentCatalog(app: App): Promise<Catalog> {
  return app.feeds.remember("catalog", ["geographies"], async (now) => {
    const value = await loadCatalog(app.db.read, now);
    return { value, expiresAt: nextStatusChange(value, now) };
  });
}
