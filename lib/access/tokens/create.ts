import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { issuerOf } from "@/lib/access/permits/issuer";
import { findProvider, requireNotEnded, servesAnyOf } from "@/lib/access/permits/provider";
import { permitCovering, type Reach, reachSchema, requireKnownKeys, soleKey, storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { DAY } from "@/lib/clock";
import type { TokenRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { secretCheckOf } from "@/lib/hash";
import { nameSchema, timestampSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { signToken } from "./signing";

export const DEFAULT_LIFETIME = 365 * DAY;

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
  const fields = parseOrRefuse(inputSchema, input);
  const row = await app.db.write(actor, (write) => insertToken(app, write, actor, fields));
  return { id: row.id, token: await signToken(app.config.secret, row) };
}

/** The id under which a token speaks for a provider. Only an admin of the whole agency can name one that is not listed. */
async function requireHolder({ tx, now }: Write, actor: Actor, providerId: string, reach: Reach): Promise<string> {
  const provider = await findProvider(tx, providerId);
  if (!provider && actor.jurisdictions === null) return providerId;
  if (!provider || !servesAnyOf(provider, actor.jurisdictions)) {
    const own = actor.jurisdictions?.join(", ");
    throw new Refusal("forbidden", `That provider has no permit in your jurisdictions: ${own}.`);
  }
  requireNotEnded(provider, now);
  if (!servesAnyOf(provider, reach)) throw badField("jurisdictions", `must name one that ${provider.name} serves`);
  return provider.id;
}

/** The writing half. */
export async function insertToken(
  app: App,
  write: Write,
  actor: Actor,
  { name, scopes, jurisdictions, ...given }: z.output<typeof inputSchema>,
): Promise<TokenRow> {
  permitCovering(actor, jurisdictions, "Such a token");
  const expiresAt = given.expiresAt ?? app.now() + DEFAULT_LIFETIME;
  if (expiresAt <= app.now()) throw badField("expiresAt", "must be in the future");
  await requireKnownKeys(write.tx, jurisdictions);
  const providerId = given.providerId && (await requireHolder(write, actor, given.providerId, jurisdictions));

  const id = randomUUID();
  const scope = [...new Set(scopes)].join(" ");
  write.audit(
    "token",
    "create",
    { id, name, jurisdictionKey: soleKey(jurisdictions) },
    { scope, providerId, jurisdictions, expiresAt },
  );
  return write.tx.token.create({
    data: {
      id,
      name,
      scope,
      providerId,
      jurisdictions: storeReach(jurisdictions),
      createdBy: actor.kind === "system" ? id : actor.personId,
      issuedBy: await issuerOf(write.tx, actor),
      createdAt: write.now,
      expiresAt,
      secretCheck: secretCheckOf(app.config.secret),
    },
  });
}
