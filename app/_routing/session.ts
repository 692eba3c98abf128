import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { getServerSession } from "next-auth";
import { cache } from "react";
import type { Actor } from "@/lib/access/actor";
import { authOptions } from "@/lib/access/auth-options";
import { actorOfSession } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { runningApp } from "@/lib/running-app";

/** Whoever is signed in, or null. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const app = await runningApp();
  const session = await getServerSession(authOptions(app));
  return session && actorOfSession(app, session.userId, session.sessionVersion);
});

/** Every staff page that reads data starts with this: a layout's check does not guard the pages under it. */
export async function staffPage(): Promise<{ app: App; actor: Actor }> {
  const actor = await currentActor();
  if (!actor) {
    const next = (await headers()).get("Zonebook-Page") ?? "/admin";
    redirect(next === "/admin" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`);
  }
  return { app: await runningApp(), actor };
}
