import { randomBytes } from "node:crypto";
import { CLOCK_TOLERANCE, DAY } from "@/lib/clock";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { sha256 } from "@/lib/hash";
import { type Reach, storeReach } from "./reach";

export const LINK_LIFETIMES = { setup: 7 * DAY, invite: 7 * DAY, reset: DAY };
export type LinkPurpose = keyof typeof LINK_LIFETIMES;
export type LinkRow = Prisma.OneTimeLinkGetPayload<object>;

/** Links issued while the clock was ahead, which would last longer than their purpose allows. */
function postdatedLinks(now: number): Prisma.OneTimeLinkWhereInput {
  const OR = Object.entries(LINK_LIFETIMES).map(([purpose, lifetime]) => ({
    purpose,
    expiresAt: { gt: now + lifetime + CLOCK_TOLERANCE },
  }));
  return { OR };
}

/** Keeps such links from starting to work when their date comes. */
export async function forgetPostdatedLinks(write: Write): Promise<void> {
  await write.tx.oneTimeLink.deleteMany({ where: postdatedLinks(write.now) });
}

/** Returns the secret to put in the link. */
export async function issueLink(
  write: Write,
  purpose: LinkPurpose,
  userId: string | null,
  issuerReach: Reach = null,
): Promise<string> {
  await forgetPostdatedLinks(write);
  const secret = randomBytes(24).toString("base64url");
  await write.tx.oneTimeLink.create({
    data: {
      secretHash: sha256(secret),
      purpose,
      userId,
      issuerReach: storeReach(issuerReach),
      expiresAt: write.now + LINK_LIFETIMES[purpose],
    },
  });
  return secret;
}

export function findLink(tables: Tables, secret: string, now: number): Promise<LinkRow | null> {
  return tables.oneTimeLink.findFirst({
    where: { secretHash: sha256(secret), expiresAt: { gt: now }, NOT: postdatedLinks(now) },
  });
}
