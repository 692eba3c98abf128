import { randomUUID } from "node:crypto";
import { SignJWT } from "jose";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { permitCovering, reachSchema, requireKnownKeys, soleKey, storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { nameSchema, timestampSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { TOKEN_ALGORITHM, TOKEN_ISSUER, tokenKey } from "./signing";

const DEFAULT_LIFETIME = 365 * 24 * 60 * 60 * 1000;

const inputSchema = z.object({
  name: nameSchema,
  scopes: z.array(
    z.enum(SCOPE_NAMES, {
      error: (issue) => `${JSON.stringify(issue.input)} is not a scope; choose from ${SCOPE_NAMES.join(", ")}`,
    }),
  ),
  providerId: uuidSchema.nullish(),
  jurisdictions: reachSchema.default(null),
  expiresAt: timestampSchema.optional(),
});

/** The token itself is returned once and never stored. */
export async function createToken(app: App, actor: Actor, input: unknown): Promise<{ id: string; token: string }> {
  permit(actor, "tokens:manage");
  const { name, scopes, providerId, jurisdictions, ...given } = parseOrRefuse(inputSchema, input);
  permitCovering(actor, jurisdictions, "Such a token");
  const expiresAt = given.expiresAt ?? app.now() + DEFAULT_LIFETIME;
  if (expiresAt <= app.now()) throw badField("expiresAt", "must be in the future");

  const id = randomUUID();
  const scope = [...new Set(scopes)].join(" ");
  const token = await new SignJWT({
    scope,
    provider_id: providerId ?? undefined,
    jurisdictions: jurisdictions ?? undefined,
  })
    .setProtectedHeader({ alg: TOKEN_ALGORITHM, typ: "JWT" })
    .setIssuer(TOKEN_ISSUER)
    .setJti(id)
    .setIssuedAt(new Date(app.now()))
    .setExpirationTime(new Date(expiresAt))
    .sign(tokenKey(app.config.secret));

  await app.db.write(actor, async (write) => {
    await requireKnownKeys(write.tx, jurisdictions);
    await write.tx.token.create({
      data: {
        id,
        name,
        scope,
        providerId,
        jurisdictions: storeReach(jurisdictions),
        createdBy: actor.kind === "system" ? id : actor.personId,
        createdAt: write.now,
        expiresAt,
      },
    });
    write.audit(
      "token",
      "create",
      { id, name, jurisdictionKey: soleKey(jurisdictions) },
      { scope, providerId, jurisdictions, expiresAt },
    );
  });
  return { id, token };
}
