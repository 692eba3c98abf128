import { type Actor, can, reaches } from "@/lib/access/actor";
import type { Zone } from "@/lib/geographies/zone";

// Why an action is not open to someone, for its disabled button to say. The use cases decide for themselves.

export function outOfReach(actor: Actor, zones: Zone[]): string | null {
  const zone = zones.find(({ jurisdictionKey }) => !reaches(actor, jurisdictionKey));
  return zone ? `“${zone.name}” is outside your jurisdictions.` : null;
}

export function replaceObstacle(actor: Actor, zones: Zone[]): string | null {
  const zone = zones.find(({ status }) => status === "superseded");
  return zone ? `“${zone.name}” has been replaced already. Start from its newest version.` : outOfReach(actor, zones);
}

export function moveObstacle(actor: Actor, zones: Zone[]): string | null {
  const isBarred = zones.some(({ stage }) => stage === "published") && !can(actor, "geographies:publish");
  return isBarred ? "Only an admin can move a published zone." : outOfReach(actor, zones);
}

export function retireObstacle(actor: Actor, zones: Zone[]): string | null {
  const gone = zones.find(({ status }) => status === "superseded" || status === "retired");
  if (gone) return `“${gone.name}” is no longer in force.`;
  const zone = zones.find(({ nextChange }) => nextChange?.what === "retires");
  return zone ? `“${zone.name}” has a retirement date. Change that on its page.` : outOfReach(actor, zones);
}
