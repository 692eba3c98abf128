import { decodeProtectedHeader } from "jose";
import type { User } from "next-auth";
import type { OAuthConfig } from "next-auth/providers/oauth";
import type { App } from "@/lib/app";
import type { SsoConfig } from "@/lib/config";
import { log } from "@/lib/log";
import { proxyAgentFor } from "@/lib/outbound/proxy-agent";
import { type Claims, signInWithSso } from "./sso";
import { SSO_PROVIDER_ID } from "./sso-terms";

/** Only those checked against the provider's public keys: never "none", nor one keyed with our own secret. */
const PUBLIC_KEY_ALGORITHM = /^([RPE]S\d{3}|EdDSA)$/;

/** How next-auth talks to the agency's OpenID Connect provider. `linkSecret` is that of a one-time link that led there. */
export async function ssoProvider(
  app: App,
  sso: SsoConfig,
  linkSecret: string | undefined,
): Promise<OAuthConfig<Claims>> {
  return {
    id: SSO_PROVIDER_ID,
    name: sso.name,
    type: "oauth",
    wellKnown: `${sso.issuer}/.well-known/openid-configuration`,
    clientId: sso.clientId,
    clientSecret: sso.clientSecret,
    authorization: { params: { scope: "openid email profile" } },
    idToken: true,
    checks: ["pkce", "state", "nonce"],
    httpOptions: { timeout: 10_000, agent: await proxyAgentFor(app.config.outbound.proxy, sso.issuer) },
    token: {
      // The client library takes only the one algorithm that it is told beforehand, and a provider may use any.
      // So the tokens are fetched first, and then put through all of its checks by a client that expects theirs.
      async request({ client, provider: { callbackUrl }, params, checks }) {
        if (params.error || !checks.state || params.state !== checks.state) {
          return { tokens: await client.callback(callbackUrl, params, checks) };
        }
        const { code_verifier } = checks;
        const grant = { grant_type: "authorization_code", code: params.code, redirect_uri: callbackUrl, code_verifier };
        const granted = await client.grant(grant);
        const { alg = "" } = decodeProtectedHeader(granted.id_token ?? "");
        const expected = PUBLIC_KEY_ALGORITHM.test(alg) ? alg : "RS256";
        const checker = new client.issuer.Client({ ...client.metadata, id_token_signed_response_alg: expected });
        checker.grant = async () => granted;
        // next-auth keeps its tolerance for a differing clock under a symbol.
        Object.assign(
          checker,
          Object.fromEntries(Object.getOwnPropertySymbols(client).map((key) => [key, Reflect.get(client, key)])),
        );
        return { tokens: await checker.callback(callbackUrl, params, checks) };
      },
    },
    userinfo: {
      // Some providers keep the email, or whether it is verified, out of the ID token.
      async request({ client, tokens }) {
        const signed = tokens as Parameters<typeof client.userinfo>[0] & { claims(): Claims };
        const claims = signed.claims();
        const isComplete = claims.email && (claims.email_verified ?? claims.xms_edov) !== undefined;
        if (isComplete || !client.issuer.metadata.userinfo_endpoint) return claims;
        // Someone who has signed in before is known by the token's subject alone, so an outage here must not stop them.
        const more = await client.userinfo(signed).catch((error: Error) => {
          log.warn({ cause: error.message }, "the sign-in service's userinfo did not answer");
          return undefined;
        });
        if (!more) return claims;
        // Its word on an email counts only for that same email.
        return claims.email && more.email !== claims.email ? claims : { ...more, ...claims };
      },
    },
    async profile(claims): Promise<User> {
      const user = await signInWithSso(app, sso, claims, linkSecret);
      if (typeof user === "string") return { id: claims.sub, sessionVersion: 0, failure: user };
      return { id: user.id, sessionVersion: user.sessionVersion };
    },
  };
}
