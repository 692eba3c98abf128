import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import { signIn } from "./sign-in";

declare module "next-auth" {
  interface User {
    sessionVersion: number;
  }
  interface Session {
    userId: string;
    sessionVersion: number;
  }
}

const SESSION_SECONDS = 12 * 60 * 60;

/** The cookie holds only who signed in; what they may do is read from the database on each request. */
export function authOptions(app: App): NextAuthOptions {
  // next-auth 4 takes its own address from the environment alone.
  process.env.NEXTAUTH_URL = originOf(app.config);
  return {
    secret: app.config.secret,
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    providers: [
      Credentials({
        credentials: { email: {}, password: {} },
        async authorize(given) {
          const user = await signIn(app, String(given?.email ?? ""), String(given?.password ?? ""));
          return user && { id: user.id, sessionVersion: user.sessionVersion };
        },
      }),
    ],
    callbacks: {
      jwt: ({ token, user }) => (user ? { sub: user.id, sessionVersion: user.sessionVersion } : token),
      session: ({ session, token }) => ({
        expires: session.expires,
        userId: String(token.sub),
        sessionVersion: Number(token.sessionVersion),
      }),
    },
  };
}
