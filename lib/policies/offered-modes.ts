import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { MODES, type Mode } from "@/lib/mds/modes";
import { currentSettings } from "@/lib/settings/read";
import { currentPolicyCatalog, isVisibleTo } from "./catalog";
import { draftsInReach } from "./draft";

/** The modes that a form offers: bikes and scooters, those that are switched on, and those that some policy has. */
export async function offeredModes(app: App, actor: Actor): Promise<Mode[]> {
  const { otherModes } = await currentSettings(app);
  const published = [...(await currentPolicyCatalog(app)).values()].filter((policy) => isVisibleTo(actor, policy));
  const drafts = (await draftsInReach(app.db.read, actor)).map(({ policy }) => policy);
  const inUse = [...published, ...drafts].map(({ mode_id }) => mode_id);
  const offered = new Set<Mode>(["micromobility", ...otherModes, ...inUse]);
  return MODES.filter((mode) => offered.has(mode));
}
