import { storePerson } from "@/lib/access/people/change";
import type { Write } from "@/lib/db/write";

/** By email, and by a token's name. */
export interface SettledAccess {
  widened: string[];
  disabled: string[];
  revokedTokens: string[];
}

/**
 * Every jurisdiction goes with the sample, and nothing may be left limited to one. A person gets the whole agency only
 * if the admin named them. The others are disabled, which People shows and an admin can undo.
 */
export async function settleLimitedAccess(write: Write, widenedIds: string[]): Promise<SettledAccess> {
  const { tx, now } = write;
  const settled: SettledAccess = { widened: [], disabled: [], revokedTokens: [] };
  const limited = { jurisdictions: { not: null } };
  for (const user of await tx.user.findMany({ where: { ...limited, disabledAt: null }, orderBy: { email: "asc" } })) {
    const isWidened = widenedIds.includes(user.id);
    await storePerson(write, user, isWidened ? { jurisdictions: null } : { disabled: true });
    settled[isWidened ? "widened" : "disabled"].push(user.email);
  }
  await tx.oneTimeLink.deleteMany({ where: { issuerReach: { not: null } } });
  for (const token of await tx.token.findMany({ where: { ...limited, revokedAt: null }, orderBy: { name: "asc" } })) {
    await tx.token.update({ where: { id: token.id }, data: { revokedAt: now } });
    write.audit("token", "revoke", token);
    settled.revokedTokens.push(token.name);
  }
  return settled;
}
