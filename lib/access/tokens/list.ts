import { type Actor, permit } from "@/lib/access/actor";
import { covers, parseReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { TokenRow } from "@/lib/db/rows";

export interface TokenSummary extends Omit<TokenRow, "jurisdictions"> {
  jurisdictions: string[] | null;
  status: "active" | "expired" | "revoked";
}

export function summariseToken(row: TokenRow, now: number): TokenSummary {
  const status = row.revokedAt !== null ? "revoked" : row.expiresAt <= now ? "expired" : "active";
  return { ...row, jurisdictions: parseReach(row.jurisdictions), status };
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
  return rows
    .map((row) => ({ ...summariseToken(row, app.now()), makerName: names.get(row.createdBy) }))
    .filter((token) => covers(actor.jurisdictions, token.jurisdictions));
}
