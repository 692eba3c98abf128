import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";

/** How many drafts of either kind, within the actor's reach, wait for review. */
export async function countWaiting(app: App, actor: Actor): Promise<number> {
  permit(actor, "geographies:read:unpublished");
  const where = { stage: "review", ...(actor.jurisdictions && { jurisdictionKey: { in: actor.jurisdictions } }) };
  return (await app.db.read.geography.count({ where })) + (await app.db.read.policy.count({ where }));
}
