import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";

/** How many drafts and changes of plan, within the actor's reach, wait for review. */
export async function countWaiting(app: App, actor: Actor): Promise<number> {
  permit(actor, "geographies:read:unpublished");
  const where = { stage: "review", ...(actor.jurisdictions && { jurisdictionKey: { in: actor.jurisdictions } }) };
  const { geography, policy, changeRequest } = app.db.read;
  return (await geography.count({ where })) + (await policy.count({ where })) + (await changeRequest.count({ where }));
}
