import { hkdfSync } from "node:crypto";
import { SignJWT } from "jose";
import { parseReach } from "@/lib/access/reach";
import type { TokenRow } from "@/lib/db/rows";

export const TOKEN_ISSUER = "zonebook";
export const TOKEN_ALGORITHM = "HS256";

/** A key of its own, so that nothing else made from the secret can pass as a token. */
export function tokenKey(secret: string): Uint8Array {
  return new Uint8Array(hkdfSync("sha256", secret, "", "zonebook api tokens", 32));
}

/** The claims are for its bearer to read. The server goes by the row. */
export function signToken(secret: string, row: TokenRow): Promise<string> {
  const jurisdictions = parseReach(row.jurisdictions) ?? undefined;
  return new SignJWT({ scope: row.scope, provider_id: row.providerId ?? undefined, jurisdictions })
    .setProtectedHeader({ alg: TOKEN_ALGORITHM, typ: "JWT" })
    .setIssuer(TOKEN_ISSUER)
    .setJti(row.id)
    .setIssuedAt(new Date(row.createdAt))
    .setExpirationTime(new Date(row.expiresAt))
    .sign(tokenKey(secret));
}
