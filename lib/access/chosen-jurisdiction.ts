// What `?jurisdiction=` means on staff's lists.
import { type Actor, reaches } from "./actor";

/** For someone whose lists would otherwise open on their own city. */
export const EVERY_JURISDICTION = "*";

const AGENCY_KEY = /^[^\p{Control}\p{Surrogate}]{1,255}$/u;

/** The key that was asked for, unless it names no one jurisdiction in the actor's reach. */
export function askedKey(actor: Actor, asked: unknown): string | undefined {
  if (typeof asked !== "string" || asked === EVERY_JURISDICTION) return undefined;
  return AGENCY_KEY.test(asked) && reaches(actor, asked) ? asked : undefined;
}

/** The actor as if limited to the jurisdiction that was asked for. It is for reading, and never widens a reach. */
export function narrowedTo(actor: Actor, asked: unknown): Actor {
  const key = askedKey(actor, asked);
  return key === undefined ? actor : { ...actor, jurisdictions: [key] };
}
