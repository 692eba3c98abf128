// What a receipt was made with, and who issued that.

import type { Provider } from "@/lib/access/permits/provider";
import { covers, parseReach, type Reach } from "@/lib/access/reach";
import { summariseToken } from "@/lib/access/tokens/list";
import type { App } from "@/lib/app";
import type { NoticeRow, TokenRow } from "@/lib/db/rows";
import { MAIL } from "./queue";

export interface Credential {
  /** "the token “Dispatch”". Planners read it, so it holds no key. */
  words: string;
  /** Null where an earlier release did not record it. */
  issuedBy: string | null;
  /** It makes no receipt beyond this, which is never more than its issuer's. */
  reach: Reach;
}

export function tokenCredential({ name, issuedBy, jurisdictions }: TokenRow): Credential {
  return { words: `the token “${name}”`, issuedBy, reach: parseReach(jurisdictions) };
}

/**
 * A link is as good as what carried it to the provider: a token, or a delivery to a contact or webhook. Undefined once
 * that has been taken away. The links of earlier releases name no carrier.
 */
export async function linkCredential(
  { db: { read }, now }: App,
  provider: Provider,
  carrierId: string | undefined,
): Promise<Credential | undefined> {
  if (!carrierId) return { words: "a link that an earlier Zonebook sent", issuedBy: null, reach: null };
  const providerId = provider.id;
  const token = await read.token.findFirst({ where: { id: carrierId, providerId } });
  if (token) {
    const works = summariseToken(token, now(), provider).status === "active";
    return works ? { ...tokenCredential(token), words: `a link that came with the token “${token.name}”` } : undefined;
  }
  const delivery = await read.delivery.findUnique({ where: { id: carrierId } });
  if (!delivery) return undefined;
  const { channel, address } = delivery;
  const isMail = channel === MAIL;
  const recipient = isMail
    ? await read.providerContact.findFirst({ where: { providerId, email: address } })
    : await read.webhook.findFirst({ where: { id: channel, providerId } });
  if (!recipient) return undefined;
  const words = isMail ? `a link mailed to ${address}` : `a link sent to the webhook at ${address}`;
  return { words, issuedBy: recipient.issuedBy, reach: parseReach(recipient.issuerReach) };
}

export function mayAcknowledge({ reach }: Credential, notice: Pick<NoticeRow, "jurisdictions">): boolean {
  return covers(reach, parseReach(notice.jurisdictions));
}
