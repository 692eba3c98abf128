import { type Actor, can, permit } from "@/lib/access/actor";
import { hasEnded, type Provider, readProviders } from "@/lib/access/permits/provider";
import { covers, parseReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { TokenRow } from "@/lib/db/rows";
import { secretCheckOf } from "@/lib/hash";

export interface TokenSummary extends Omit<TokenRow, "jurisdictions" | "secretCheck"> {
  jurisdictions: string[] | null;
  /** `ended` is said of its provider's permit, and `other-secret` of one signed with another ZONEBOOK_SECRET. */
  status: "active" | "expired" | "revoked" | "ended" | "other-secret";
}

function statusOf(row: TokenRow, now: number, holder: Provider | undefined, secret?: string): TokenSummary["status"] {
  if (holder && hasEnded(holder, now)) return "ended";
  if (row.revokedAt !== null) return "revoked";
  if (row.expiresAt <= now) return "expired";
  const isKnownToDiffer = secret !== undefined && row.secretCheck !== null && row.secretCheck !== secretCheckOf(secret);
  return isKnownToDiffer ? "other-secret" : "active";
}

/** `holder` is its provider, if it has one that is listed. Give the server's `secret` unless a signature has been checked. */
export function summariseToken(
  row: TokenRow,
  now: number,
  holder: Provider | undefined,
  secret?: string,
): TokenSummary {
  const { secretCheck: _, ...shown } = row;
  return { ...shown, jurisdictions: parseReach(row.jurisdictions), status: statusOf(row, now, holder, secret) };
}

export interface ListedToken extends TokenSummary {
  /** Absent for one made on the command line. */
  makerName?: string;
}

export async function listTokens(app: App, actor: Actor): Promise<ListedToken[]> {
  permit(actor, "tokens:manage");
  const rows = await app.db.read.token.findMany({ orderBy: { createdAt: "desc" } });
  const people = await app.db.read.user.findMany({ select: { id: true, name: true } });
  const names = new Map(people.map(({ id, name }) => [id, name]));
  const holders = new Map((await readProviders(app.db.read)).map((provider) => [provider.id, provider]));
  return rows
    .map((row) => ({
      ...summariseToken(row, app.now(), holders.get(row.providerId ?? ""), app.config.secret),
      makerName: names.get(row.createdBy),
    }))
    .filter((token) => covers(actor.jurisdictions, token.jurisdictions));
}

/** Those of a provider's that work, and that the actor may manage. */
export async function tokensOf(app: App, actor: Actor, providerId: string): Promise<ListedToken[]> {
  const tokens = can(actor, "tokens:manage") ? await listTokens(app, actor) : [];
  return tokens.filter((token) => token.providerId === providerId && token.status === "active");
}
