import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/access/auth-options";
import { CLIENT_HEADER } from "@/lib/access/sign-in";
import { LINK_COOKIE } from "@/lib/access/sso-terms";
import { runningApp } from "@/lib/running-app";

async function handler(request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }): Promise<Response> {
  const visitor = { client: request.headers.get(CLIENT_HEADER), linkSecret: request.cookies.get(LINK_COOKIE)?.value };
  return NextAuth(request, context, authOptions(await runningApp(), visitor));
}

export { handler as GET, handler as POST };
