import type { App } from "@/lib/app";
import type { SsoConfig } from "@/lib/config";
import type { UserRow } from "@/lib/db/rows";
import { keepToLimit, linkedUser } from "./people/accept-link";
import { personOf, subjectOf } from "./people/person";
import { emailSchema } from "./person-input";
import type { SsoFailure } from "./sso-terms";

export type Claims = Record<string, unknown> & { sub: string };

const isTrue = (claim: unknown): boolean => ["true", "1"].includes(String(claim).toLowerCase());

/** Entra ID sends no `email_verified`; its optional `xms_edov` says that the tenant owns the email's domain. */
function vouchesForEmail(sso: SsoConfig, claims: Claims): boolean {
  const stated = claims.email_verified ?? claims.xms_edov;
  return stated === undefined ? sso.trustEmail : isTrue(stated) && claims.email !== undefined;
}

/**
 * The person that an identity stands for. The first sign-in ties the two together, which takes a matching email and
 * either the provider's word for it or the person's one-time link. After that only the subject counts, because
 * emails change hands.
 */
export async function signInWithSso(
  app: App,
  sso: SsoConfig,
  claims: Claims,
  linkSecret?: string,
): Promise<UserRow | SsoFailure> {
  const ssoIdentity = `${sso.issuer} ${claims.sub}`;
  const known = await app.db.read.user.findFirst({ where: { ssoIdentity } });
  if (known) return known.disabledAt === null ? known : "sso-uninvited";

  const email = emailSchema.safeParse(claims.email ?? claims.preferred_username).data ?? "";
  const invited = await app.db.read.user.findUnique({ where: { email } });
  const author = { kind: "user", id: invited?.id ?? "", name: invited?.name ?? "" };
  return app.db.write(author, async (write) => {
    const user = invited && (await write.tx.user.findFirst({ where: { id: invited.id, email, disabledAt: null } }));
    const linked = linkSecret ? await linkedUser(write.tx, linkSecret, write.now) : null;
    const hasLink = linked !== null && linked.user.id === user?.id;
    // Before looking at the person, so that an unproven email learns nothing of who has an account.
    if (!hasLink && !vouchesForEmail(sso, claims)) return "sso-unverified";
    if (!user) return "sso-uninvited";
    if (!hasLink && user.ssoIdentity?.startsWith(`${sso.issuer} `)) return "sso-other-identity";
    await write.tx.oneTimeLink.deleteMany({ where: { userId: user.id } });
    write.audit("person", personOf(user).status === "invited" ? "join" : "connect-sso", subjectOf(user));
    // The provider's word for the email shows that this is the person, and not the link's issuer.
    if (hasLink && !vouchesForEmail(sso, claims)) await keepToLimit(write, linked);
    // The identity that this one replaces may still be signed in.
    const sessionVersion = { increment: user.ssoIdentity === null ? 0 : 1 };
    return write.tx.user.update({ where: { id: user.id }, data: { ssoIdentity, sessionVersion } });
  });
}
