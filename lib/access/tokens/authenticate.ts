import { errors, jwtVerify } from "jose";
import type { Actor } from "@/lib/access/actor";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { findProvider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { MINUTE } from "@/lib/clock";
import { secretCheckOf } from "@/lib/hash";
import { log } from "@/lib/log";
import { Refusal } from "@/lib/refusal";
import { summariseToken } from "./list";
import { TOKEN_ALGORITHM, TOKEN_ISSUER, tokenKey } from "./signing";

/** Last use is noted this coarsely, so that polling is not a stream of writes. */
const USE_GRAIN = 5 * MINUTE;

/** Whether a header claims to hold a token. Any other, such as a proxy's Basic credentials, is not meant for us. */
export function isBearer(authorization: string | null | undefined): boolean {
  return /^Bearer\b/i.test(authorization ?? "");
}

/** The actor behind an `Authorization` header, once its signature, expiry, revocation and permit are checked. */
export async function authenticateToken(app: App, authorization: string | null | undefined): Promise<Actor> {
  const jwt = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
  if (!jwt) throw new Refusal("unauthorized", "Send a token in the header Authorization: Bearer <token>.");
  const row = await app.db.read.token.findUnique({ where: { id: await verifiedId(app, jwt) } });
  if (!row) throw new Refusal("unauthorized", "This server does not know the token.");
  // Read for each request, and never cached, so that a permit ends on every thread and instance at its very instant.
  const holder = row.providerId ? await findProvider(app.db.read, row.providerId) : undefined;
  const token = summariseToken(row, app.now(), holder);
  const { id, name, scope, status, jurisdictions, providerId, createdBy, lastUsedAt } = token;
  if (status === "ended") throw new Refusal("unauthorized", "The permit of this token's provider has ended.");
  if (status !== "active") throw new Refusal("unauthorized", `The token is ${status}.`);

  const permissions = SCOPE_NAMES.filter((known) => scope.split(" ").includes(known));
  const actor: Actor = {
    kind: "token",
    id,
    name,
    personId: createdBy,
    role: null,
    permissions,
    jurisdictions,
    providerId,
    serves: holder?.jurisdictions,
  };
  if (Math.abs(app.now() - (lastUsedAt ?? 0)) <= USE_GRAIN) return actor;
  if (app.db.isReadOnly) app.fetches.addUse(`Bearer ${jwt}`, app.now());
  else {
    // For a token of an earlier release this was only a guess, and its signature has just settled it.
    const secretCheck = secretCheckOf(app.config.secret);
    // Not awaited: a read must not wait behind a long write, nor fail for a full disk.
    app.db
      .write(actor, ({ tx, now }) => tx.token.update({ where: { id }, data: { lastUsedAt: now, secretCheck } }))
      .catch((err) => log.warn({ err }, "could not note a token's last use"));
  }
  return actor;
}

async function verifiedId(app: App, jwt: string): Promise<string> {
  try {
    const { payload } = await jwtVerify(jwt, tokenKey(app.config.secret), {
      algorithms: [TOKEN_ALGORITHM],
      issuer: TOKEN_ISSUER,
      requiredClaims: ["exp", "jti"],
      currentDate: new Date(app.now()),
    });
    return String(payload.jti);
  } catch (error) {
    const expired = error instanceof errors.JWTExpired;
    throw new Refusal("unauthorized", expired ? "The token is expired." : "The token was not signed by this server.");
  }
}
