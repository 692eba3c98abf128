import { randomBytes } from "node:crypto";
import { sha256 } from "@/lib/db/ledger";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";

const DAY = 24 * 60 * 60 * 1000;

export const LINK_LIFETIMES = { setup: 7 * DAY, invite: 7 * DAY, reset: DAY };
export type LinkPurpose = keyof typeof LINK_LIFETIMES;

/** Returns the secret to put in the link. */
export async function issueLink(write: Write, purpose: LinkPurpose, userId: string | null): Promise<string> {
  const secret = randomBytes(24).toString("base64url");
  await write.tx.oneTimeLink.create({
    data: { secretHash: sha256(secret), purpose, userId, expiresAt: write.now + LINK_LIFETIMES[purpose] },
  });
  return secret;
}

export function findLink(
  tables: Tables,
  secret: string,
  now: number,
): Promise<{ purpose: string; userId: string | null } | null> {
  return tables.oneTimeLink.findFirst({ where: { secretHash: sha256(secret), expiresAt: { gt: now } } });
}
