import { DAY } from "@/lib/clock";
import { findBoundary } from "@/lib/geographies/boundary";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { currentSettings } from "@/lib/settings/read";
import { managesSettings } from "@/lib/settings/update";
import type { Reader } from "./row";

/** An agency may do without providers, mail or address search, and is not reminded of them for ever. */
const NEW_FOR = 30 * DAY;

/** Which steps of setting up are done. */
export type Checklist = Record<"boundary" | "rule" | "providers" | "mail" | "search", boolean>;

/** Null once all is done or the installation is no longer new, and for someone who could not take the steps. */
export async function readChecklist({ app, actor, now }: Reader): Promise<Checklist | null> {
  if (!managesSettings(actor)) return null;
  const hasRule = (await currentPolicyCatalog(app)).size > 0;
  const { createdAt } = await app.cache.watch.current();
  if (hasRule && now - createdAt > NEW_FOR) return null;
  const checklist = {
    boundary: (await findBoundary(app)) !== undefined,
    rule: hasRule,
    providers: (await app.db.read.provider.count()) > 0,
    mail: app.config.mail !== undefined,
    search: (await currentSettings(app)).geocoderUrl !== null,
  };
  return Object.values(checklist).every(Boolean) ? null : checklist;
}
