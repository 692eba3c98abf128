import type { NextAuthOptions, User } from "next-auth";
import { decode, type JWT, type JWTDecodeParams } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import type { OAuthConfig } from "next-auth/providers/oauth";
import type { App } from "@/lib/app";
import { isAheadOfClock } from "@/lib/clock";
import { originOf, type SsoConfig } from "@/lib/config";
import { failureOf } from "@/lib/failure";
import { log } from "@/lib/log";
import { signIn } from "./sign-in";
import { type Claims, signInWithSso } from "./sso";
import { SSO_PROVIDER_ID, type SsoFailure } from "./sso-terms";

declare module "next-auth" {
  interface User {
    sessionVersion: number;
    failure?: SsoFailure;
  }
  interface Session {
    userId: string;
    sessionVersion: number;
  }
}

const SESSION_SECONDS = 12 * 60 * 60;

/** What a sign-in needs to know of its request. */
export interface Visitor {
  client?: string | null;
  linkSecret?: string;
}

/** A cookie issued while the clock was ahead would outlast its twelve hours. next-auth dates it by the system clock. */
async function decodeCookie(cookie: JWTDecodeParams): Promise<JWT | null> {
  const token = await decode(cookie);
  if (isAheadOfClock(Number(token?.iat) * 1000, Date.now())) throw new Error("The cookie is dated ahead of the clock.");
  return token;
}

/** The cookie holds only who signed in; what they may do is read from the database on each request. */
export function authOptions(app: App, visitor: Visitor = {}): NextAuthOptions {
  // next-auth 4 takes its own address from the environment alone.
  process.env.NEXTAUTH_URL = originOf(app.config);
  const { sso } = app.config;
  return {
    secret: app.config.secret,
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    jwt: { decode: decodeCookie },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    logger: {
      // A stale cookie or a refusal by the provider is not a fault of ours.
      error: (code, cause) =>
        log.warn({ code, cause: ("error" in cause ? cause.error : cause).message }, "sign-in failed"),
    },
    providers: [
      Credentials({
        credentials: { email: {}, password: {} },
        async authorize(given) {
          const user = await signIn(
            app,
            String(given?.email ?? ""),
            String(given?.password ?? ""),
            visitor.client,
          ).catch(
            // next-auth sends the message to the browser.
            (error) => Promise.reject(new Error(failureOf(error).body.error_description)),
          );
          return user && { id: user.id, sessionVersion: user.sessionVersion };
        },
      }),
      ...(sso ? [ssoProvider(app, sso, visitor)] : []),
    ],
    callbacks: {
      // As next-auth's own, which throws on text that is not an address.
      redirect: ({ url, baseUrl }) =>
        url.startsWith("/") ? baseUrl + url : URL.parse(url)?.origin === baseUrl ? url : baseUrl,
      signIn: ({ user }) => (user.failure ? `${originOf(app.config)}/sign-in?error=${user.failure}` : true),
      jwt: ({ token, user }) => (user ? { sub: user.id, sessionVersion: user.sessionVersion } : token),
      session: ({ session, token }) => ({
        expires: session.expires,
        userId: String(token.sub),
        sessionVersion: Number(token.sessionVersion),
      }),
    },
  };
}

function ssoProvider(app: App, sso: SsoConfig, { linkSecret }: Visitor): OAuthConfig<Claims> {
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
    httpOptions: { timeout: 10_000 },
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
