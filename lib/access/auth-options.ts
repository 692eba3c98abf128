import type { NextAuthOptions } from "next-auth";
import { decode, type JWT, type JWTDecodeParams } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import type { App } from "@/lib/app";
import { isAheadOfClock } from "@/lib/clock";
import { originOf } from "@/lib/config";
import { failureOf } from "@/lib/failure";
import { log } from "@/lib/log";
import { signIn } from "./sign-in";
import { signOut } from "./sign-out";
import { ssoProvider } from "./sso-provider";
import type { SsoFailure } from "./sso-terms";

declare module "next-auth" {
  interface User {
    sessionVersion: number;
    failure?: SsoFailure;
  }
  interface Session {
    userId: string;
    signInId: string;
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

/** next-auth gives each renewal of a cookie a new `jti`, so the first is carried over. Earlier releases carried none. */
const signInIdOf = (token: JWT): string => String(token.signInId ?? token.jti);

/** The cookie holds only who signed in; what they may do is read from the database on each request. */
export function sessionOptions(app: App): NextAuthOptions {
  // next-auth 4 takes its own address from the environment alone.
  process.env.NEXTAUTH_URL = originOf(app.config);
  return {
    secret: app.config.secret,
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    jwt: { decode: decodeCookie },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    logger: {
      // A stale cookie or a refusal by the provider is not a fault of ours.
      error(code, cause) {
        const description = "error_description" in cause ? String(cause.error_description).slice(0, 500) : undefined;
        const details = { code, cause: ("error" in cause ? cause.error : cause).message, description };
        if (code === "JWT_SESSION_ERROR") log.debug(details, "a session has lapsed");
        else log.warn(details, "sign-in failed");
      },
    },
    providers: [],
    events: {
      // It is also called with no token, for a cookie that is empty.
      signOut: ({ token }) => (token ? signOut(app, signInIdOf(token)) : undefined),
    },
    callbacks: {
      // As next-auth's own, which throws on text that is not an address.
      redirect: ({ url, baseUrl }) =>
        url.startsWith("/") ? baseUrl + url : URL.parse(url)?.origin === baseUrl ? url : baseUrl,
      signIn: ({ user }) => (user.failure ? `${originOf(app.config)}/sign-in?error=${user.failure}` : true),
      jwt: ({ token, user }) =>
        user ? { sub: user.id, sessionVersion: user.sessionVersion } : { ...token, signInId: signInIdOf(token) },
      session: ({ session, token }) => ({
        expires: session.expires,
        userId: String(token.sub),
        signInId: signInIdOf(token),
        sessionVersion: Number(token.sessionVersion),
      }),
    },
  };
}

/** The same, with the ways to sign in. */
export async function authOptions(app: App, visitor: Visitor): Promise<NextAuthOptions> {
  const { sso } = app.config;
  const password = Credentials({
    credentials: { email: {}, password: {} },
    async authorize(given) {
      const user = await signIn(app, String(given?.email ?? ""), String(given?.password ?? ""), visitor.client).catch(
        // next-auth sends the message to the browser.
        (error) => Promise.reject(new Error(failureOf(error).body.error_description)),
      );
      return user && { id: user.id, sessionVersion: user.sessionVersion };
    },
  });
  const providers = sso ? [password, await ssoProvider(app, sso, visitor.linkSecret)] : [password];
  return { ...sessionOptions(app), providers };
}
