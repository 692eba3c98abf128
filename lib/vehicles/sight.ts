// What an actor may see of providers' vehicles, and whether a provider's last reading still says anything.

import { type Actor, permit, reaches } from "@/lib/access/actor";
import { type Provider, permitState, readProviders, servesAnyOf } from "@/lib/access/permits/provider";
import { covers } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { HOUR, isAheadOfClock } from "@/lib/clock";
import type { Prisma } from "@/lib/db/rows";
import { isAuthor, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { Refusal } from "@/lib/refusal";
import { FILE_LASTS, GRACE, type VehicleSource } from "./reading";

/** The providers that serve, or served, anywhere in an actor's reach. Every reading of vehicles starts here. */
export async function providersInSight(app: App, actor: Actor): Promise<Provider[]> {
  permit(actor, "policies:read");
  if (!isAuthor(actor)) throw new Refusal("forbidden", "Only staff can see vehicles.");
  return (await readProviders(app.db.read)).filter((provider) => servesAnyOf(provider, actor.jurisdictions));
}

/** Someone who reaches only a part of a permit sees only what their own rules say of that provider. */
export function seesWholeFleet(actor: Actor, provider: Provider): boolean {
  return covers(actor.jurisdictions, provider.jurisdictions);
}

export function seesRule(actor: Actor, provider: Provider, policy: PublishedPolicy): boolean {
  return (
    reaches(actor, policy.record.jurisdictionKey) || (seesWholeFleet(actor, provider) && isVisibleTo(actor, policy))
  );
}

export const FEED_STATE = { providerId: true, source: true, readAt: true, ttlSeconds: true, problem: true } as const;

type FeedState = Prisma.VehicleFeedGetPayload<{ select: typeof FEED_STATE }>;

/** Why nothing can be said of a provider's vehicles. Null where its last reading stands. */
export function whyNoData(
  provider: Provider,
  feed: FeedState | null | undefined,
  pollSeconds: number,
  now: number,
): string | null {
  const state = permitState(provider, now);
  if (state !== "in-force") return state === "ended" ? "Their permit has ended." : "Their permit has not started.";
  if (!feed || feed.source === "off") return "Their vehicles are not being read.";
  if (feed.problem) return feed.problem;
  if (feed.readAt === null) return "Waiting for the first reading.";
  const isFile = (feed.source as VehicleSource) === "file";
  const lasts = isFile ? FILE_LASTS : Math.max(1000 * pollSeconds, Math.min(1000 * feed.ttlSeconds, HOUR)) + GRACE;
  if (now <= feed.readAt + lasts && !isAheadOfClock(feed.readAt, now)) return null;
  return isFile ? "The last file is more than a day old." : "The last reading is out of date.";
}

/** Whether the navigation shows Vehicles. */
export async function hasVehicles(app: App, actor: Actor): Promise<boolean> {
  const where = { OR: [{ source: { not: "off" } }, { firstReadAt: { not: null } }] };
  const feeds = await app.db.read.vehicleFeed.findMany({ where, select: { providerId: true } });
  if (feeds.length === 0) return false;
  return (await providersInSight(app, actor)).some(({ id }) => feeds.some(({ providerId }) => providerId === id));
}
