import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { getServerSession } from "next-auth";
import { cache } from "react";
import { TODAY_PATH } from "@/components/ui/paths";
import type { Actor } from "@/lib/access/actor";
import { sessionOptions } from "@/lib/access/auth-options";
import { isSignedOut } from "@/lib/access/sign-out";
import { actorOfSession } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { runningApp } from "@/lib/running-app";
import { orNotFound } from "./or-not-found";

/** Whoever is signed in, or null. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const app = await runningApp();
  const session = await getServerSession(sessionOptions(app));
  if (!session || (await isSignedOut(app, session.signInId))) return null;
  return actorOfSession(app, session.userId, session.sessionVersion);
});

/** Every staff page that reads data starts with this: a layout's check does not guard the pages under it. */
export async function staffPage(): Promise<{ app: App; actor: Actor }> {
  const actor = await currentActor();
  if (!actor) {
    const next = (await headers()).get("Zonebook-Page") ?? TODAY_PATH;
    redirect(["/admin", TODAY_PATH].includes(next) ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`);
  }
  return { app: await runningApp(), actor };
}

/** For a staff page about one thing, which it reads once for both its title and its body. */
export function staffReader<Found>(
  read: (app: App, actor: Actor, id: string) => Promise<Found>,
): (id: string) => Promise<Found> {
  return cache(async (id: string) => {
    const { app, actor } = await staffPage();
    return orNotFound(read(app, actor, id));
  });
}
