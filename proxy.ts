import { type NextRequest, NextResponse } from "next/server";
import { runningApp } from "@/lib/running-app";
import { contentPolicy } from "@/lib/settings/content-policy";
import { currentSettings } from "@/lib/settings/read";
import { DEFAULT_SETTINGS } from "@/lib/settings/schema";

export async function proxy(request: NextRequest): Promise<NextResponse> {
  const app = await runningApp();
  // With the database down, the page that says so still needs a policy.
  const settings = await currentSettings(app).catch(() => DEFAULT_SETTINGS);
  const policy = contentPolicy(settings, {
    nonce: btoa(crypto.randomUUID()),
    isEmbed: request.nextUrl.pathname === "/embed",
    isDevelopment: process.env.NODE_ENV === "development",
  });
  // Next takes the nonce for its scripts from the request's header.
  const headers = new Headers(request.headers);
  headers.set("Content-Security-Policy", policy);
  // A layout is not told its address, and sign-in must lead back to it.
  headers.set("Zonebook-Page", request.nextUrl.pathname + request.nextUrl.search);
  const response = NextResponse.next({ request: { headers } });
  response.headers.set("Content-Security-Policy", policy);
  if (app.config.publicUrl?.startsWith("https:")) response.headers.set("Strict-Transport-Security", "max-age=31536000");
  return response;
}

// Pages only: Next buffers, and cuts at 10 MB, the body of every request that passes through here.
export const config = {
  matcher:
    "/((?!(?:api|_next|documents|logo|mds|geographies|[jJ]urisdictions|notices|policies|policy)(?:/|$)|proposed/[^/]+/.|[^/]*\\.json$).*)",
};
