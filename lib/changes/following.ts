import { z } from "zod";
import { type Actor, can, reaches } from "@/lib/access/actor";
import { uuidSchema } from "@/lib/mds/values";
import { Refusal } from "@/lib/refusal";
import type { Dependent, FoundDependent } from "@/lib/timeline/wishes";

export const followSchema = z.array(z.object({ kind: z.string(), id: uuidSchema })).default([]);
export type Follow = z.infer<typeof followSchema>;

/**
 * Which rules and jurisdictions follow a zone's change: all within reach `except` some, "all" or the change is refused,
 * or, as the earlier routes have it, those that are listed.
 */
export type Following = { except: Follow } | "all" | Follow;

/** Those that staff chose to leave behind. */
export function exceptionsOf(following: Following): Follow {
  return typeof following === "object" && "except" in following ? following.except : [];
}

export const isChosen = (choice: Follow[number], { kind, aliases }: FoundDependent): boolean =>
  choice.kind === kind && aliases.includes(choice.id);

const isWithinReach = (actor: Actor, { owners }: FoundDependent): boolean =>
  owners.every(({ jurisdictionKey }) => reaches(actor, jurisdictionKey));

export function followsUnder(following: Following, actor: Actor, dependent: FoundDependent): boolean {
  if (!isWithinReach(actor, dependent)) return false;
  if (following === "all") return true;
  const isAmong = (choices: Follow): boolean => choices.some((choice) => isChosen(choice, dependent));
  if (Array.isArray(following)) return !obstacleTo(actor, dependent) && (dependent.namesSet || isAmong(following));
  return isVisible(actor, dependent) && (dependent.namesSet || !isAmong(following.except));
}

export function requireFollowed(following: Following, actor: Actor, dependents: FoundDependent[]): void {
  const able = dependents.filter(({ canFollow }) => canFollow);
  if (following === "all") {
    const foreign = able.find((dependent) => !isWithinReach(actor, dependent));
    if (!foreign) return;
    throw new Refusal("forbidden", `A ${foreign.kind} outside your jurisdictions would have to change with it.`);
  }
  const barred = able.find((dependent) => dependent.mustFollow && obstacleTo(actor, dependent));
  if (barred) throw new Refusal("forbidden", `A rule would have to change with it. ${obstacleTo(actor, barred)}`);
  const isGone = (choice: Follow[number]): boolean =>
    !able.some((found) => isChosen(choice, found) && !obstacleTo(actor, found));
  const gone = Array.isArray(following) && following.find(isGone);
  if (gone) throw new Refusal("conflict", `A ${gone.kind} that was to be carried over has changed. Review this again.`);
}

function obstacleTo(actor: Actor, dependent: FoundDependent): string | undefined {
  if (dependent.kind === "jurisdiction") {
    const mayChange = can(actor, "jurisdictions:write") && isWithinReach(actor, dependent);
    return mayChange ? undefined : "It has this zone as its boundary, and only its own admins can change that.";
  }
  if (!isWithinReach(actor, dependent)) {
    const outcome = dependent.mustFollow
      ? "An admin who reaches it must publish this."
      : "It will be flagged for its owners.";
    return `It is outside your jurisdictions. ${outcome}`;
  }
  // A planner's proposal is planned as an admin would publish it.
  return actor.kind === "user" || can(actor, "policies:publish") ? undefined : "Only an admin can reissue it.";
}

function isVisible(actor: Actor, { owners }: FoundDependent): boolean {
  return owners.every(
    (owner) => !owner.private || (can(actor, "policies:read") && reaches(actor, owner.jurisdictionKey)),
  );
}

/** The dependents that an actor may see, each saying whether that actor can carry it over. */
export function dependentsFor(actor: Actor, dependents: FoundDependent[]): Dependent[] {
  return dependents
    .filter((dependent) => isVisible(actor, dependent))
    .map((dependent) => {
      const { aliases: _aliases, owners: _owners, mustFollow: _must, ...shown } = dependent;
      const obstacle = shown.canFollow && obstacleTo(actor, dependent);
      return obstacle ? { ...shown, effect: obstacle, canFollow: false } : shown;
    });
}
