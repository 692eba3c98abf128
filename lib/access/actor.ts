import { Refusal } from "@/lib/refusal";
import { type Permission, ROLE_PERMISSIONS, type Role } from "./permissions";

/** Whoever is asking. Plain data, so that screens can tell what to offer. */
export interface Actor {
  kind: "user" | "token" | "system";
  id: string;
  name: string;
  /** The person behind it, for the rule that a publisher is not the author: a token counts as its maker. */
  personId: string;
  role: Role | null;
  permissions: readonly Permission[];
  /** The agency keys it is limited to; null means everywhere. */
  jurisdictions: string[] | null;
  providerId: string | null;
  /** For a provider's token: the agency keys that its permit covers. Null means everywhere. */
  serves?: string[] | null;
}

/** Whoever can run commands on the server holds its database, and so may do anything. */
export const COMMAND_LINE: Actor = {
  kind: "system",
  id: "command-line",
  name: "Command line",
  personId: "command-line",
  role: "admin",
  permissions: ROLE_PERMISSIONS.admin,
  jurisdictions: null,
  providerId: null,
};

/** Whatever its scope, a provider's token has no hand in the rules that bind providers. */
const POLICY_AUTHORING: Permission[] = ["policies:write", "policies:publish"];

export function can(actor: Actor, permission: Permission): boolean {
  if (actor.providerId && POLICY_AUTHORING.includes(permission)) return false;
  return actor.permissions.includes(permission);
}

/** A viewer reads what is in reach, and changes nothing but their own password. */
export function isViewer(actor: Actor): boolean {
  return actor.role === "viewer";
}

/** What belongs to no jurisdiction is the whole agency's, and out of a limited actor's reach. */
export function reaches(actor: Actor, jurisdictionKey: string | null): boolean {
  return actor.jurisdictions === null || (jurisdictionKey !== null && actor.jurisdictions.includes(jurisdictionKey));
}

/** The whole agency's sets, dates and streets are for all staff to use, and a jurisdiction's for those who reach it. */
export function mayUse(actor: Actor, jurisdictionKey: string | null): boolean {
  return jurisdictionKey === null || reaches(actor, jurisdictionKey);
}

export function permit(actor: Actor, permission: Permission): void {
  if (can(actor, permission)) return;
  if (actor.providerId && POLICY_AUTHORING.includes(permission)) {
    throw new Refusal("forbidden", "A provider's token cannot write or publish policies.");
  }
  if (isViewer(actor)) throw new Refusal("forbidden", "A viewer cannot do this. Ask an admin for another role.");
  const message = actor.kind === "token" ? `This token lacks the scope ${permission}.` : "Only an admin can do this.";
  throw new Refusal("forbidden", message);
}

export function permitReach(actor: Actor, jurisdictionKey: string | null, what: string): void {
  if (reaches(actor, jurisdictionKey)) return;
  const owner = jurisdictionKey ?? "the whole agency";
  throw new Refusal(
    "forbidden",
    `${what} belongs to ${owner}, and you are limited to ${actor.jurisdictions?.join(", ")}.`,
  );
}
