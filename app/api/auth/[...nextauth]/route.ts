import { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { z } from "zod";
import { readBytes, readJson } from "@/app/_routing/body";
import { currentActor } from "@/app/_routing/session";
import { authOptions } from "@/lib/access/auth-options";
import { CLIENT_HEADER } from "@/lib/access/sign-in";
import { LINK_COOKIE } from "@/lib/access/sso-terms";
import { failureOf } from "@/lib/failure";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { runningApp } from "@/lib/running-app";

const FORM_BYTES = 2 ** 20;

/** next-auth reads a body of any size, and throws unless its fields are text. */
async function withCheckedBody(request: NextRequest): Promise<NextRequest> {
  if (request.method !== "POST") return request;
  const body = new URLSearchParams(
    request.headers.get("content-type")?.includes("application/json")
      ? parseOrRefuse(
          z.record(z.string(), z.union([z.string(), z.boolean().transform(String)])),
          await readJson(request, FORM_BYTES),
        )
      : String(await readBytes(request, FORM_BYTES)),
  );
  return new NextRequest(request.url, { method: "POST", body });
}

async function handler(request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }): Promise<Response> {
  const visitor = { client: request.headers.get(CLIENT_HEADER), linkSecret: request.cookies.get(LINK_COOKIE)?.value };
  try {
    // next-auth would vouch for any cookie that it can read, and renew it.
    const asksForSession = (await context.params).nextauth[0] === "session";
    if (asksForSession && !(await currentActor()))
      return Response.json({}, { headers: { "Cache-Control": "no-store" } });
    const options = await authOptions(await runningApp(), visitor);
    const response: Response = await NextAuth(await withCheckedBody(request), context, options);
    // next-auth blames the server's configuration for this, which is the only part of it that a caller can get wrong.
    if (response.status === 500) throw badField("callbackUrl", "must be a path or a web address");
    return response;
  } catch (error) {
    const { status, body, headers } = failureOf(error);
    return Response.json(body, { status, headers });
  }
}

export { handler as GET, handler as POST };
