import type { App } from "@/lib/app";
import type { UserRow } from "@/lib/db/rows";
import type { Actor } from "./actor";
import { ROLE_PERMISSIONS, type Role } from "./permissions";
import { parseReach } from "./reach";

export function actorOfUser(user: UserRow): Actor {
  const role = user.role as Role;
  return {
    kind: "user",
    id: user.id,
    name: user.name,
    personId: user.id,
    role,
    permissions: ROLE_PERMISSIONS[role],
    jurisdictions: parseReach(user.jurisdictions),
    providerId: null,
  };
}

/** Read on every request, so that a new role, a disabling or a new password counts at once. */
export async function actorOfSession(app: App, userId: string, sessionVersion: number): Promise<Actor | null> {
  const user = await app.db.read.user.findFirst({ where: { id: userId, sessionVersion, disabledAt: null } });
  return user && actorOfUser(user);
}
