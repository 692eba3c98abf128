import { hkdfSync } from "node:crypto";

export const TOKEN_ISSUER = "zonebook";
export const TOKEN_ALGORITHM = "HS256";

/** A key of its own, so that nothing else made from the secret can pass as a token. */
export function tokenKey(secret: string): Uint8Array {
  return new Uint8Array(hkdfSync("sha256", secret, "", "zonebook api tokens", 32));
}
