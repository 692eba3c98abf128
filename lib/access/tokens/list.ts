import { type Actor, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { TokenRow } from "@/lib/db/rows";

export interface TokenSummary extends Omit<TokenRow, "jurisdictions"> {
  jurisdictions: string[] | null;
  status: "active" | "expired" | "revoked";
}

export function summariseToken(row: TokenRow, now: number): TokenSummary {
  const status = row.revokedAt !== null ? "revoked" : row.expiresAt <= now ? "expired" : "active";
  return { ...row, jurisdictions: row.jurisdictions === null ? null : JSON.parse(row.jurisdictions), status };
}

export async function listTokens(app: App, actor: Actor): Promise<TokenSummary[]> {
  permit(actor, "tokens:manage");
  const rows = await app.db.read.token.findMany({ orderBy: { createdAt: "desc" } });
  return rows
    .map((row) => summariseToken(row, app.now()))
    .filter((token) => (token.jurisdictions ?? [null]).every((key) => reaches(actor, key)));
}
