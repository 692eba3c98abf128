import { z } from "zod";
import { type Actor, reaches } from "@/lib/access/actor";
import { narrowedTo } from "@/lib/access/chosen-jurisdiction";
import { permitState } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { readCapacities } from "@/lib/geographies/capacities";
import { currentZoneCatalog, withEarlierVersions } from "@/lib/geographies/catalog";
import { idsOf } from "@/lib/group-by";
import { parseOrRefuse } from "@/lib/refusal";
import { byName } from "@/lib/words/text";
import { baysAt } from "./ground";
import { type Paged, pageOf, pageSchema } from "./paging";
import type { BayCounts } from "./reading";
import { readVehicleSettings } from "./settings";
import { FEED_STATE, providersInSight, whyNoData } from "./sight";

const querySchema = z.object({ order: z.enum(["fullest", "unused"]).default("fullest"), page: pageSchema });

export interface BayUse {
  id: string;
  name: string;
  /** Of all providers together. Null where none has data. */
  count: number | null;
  capacity: number | null;
}

export interface BaysOverview {
  order: z.output<typeof querySchema>["order"];
  /** Whether any provider's latest reading stands. */
  hasData: boolean;
  bayCount: number;
  list: Paged<BayUse>;
  /** The first reading of any provider. Null before it, when no bay can be called unused. */
  since: number | null;
  /** The providers whose vehicles are missing from the counts. */
  missing: string[];
}

/** A bay with no capacity comes after those that have one. */
function fullestFirst(one: BayUse, other: BayUse): number {
  const fullness = ({ count, capacity }: BayUse): number => (capacity === null ? -1 : (count ?? 0) / (capacity || 0.5));
  return fullness(other) - fullness(one) || (other.count ?? 0) - (one.count ?? 0);
}

/** The bays in an actor's reach that hold vehicles now, or those that no reading ever had a vehicle in. */
export async function readBays(app: App, actor: Actor, query = new URLSearchParams()): Promise<BaysOverview> {
  const reader = narrowedTo(actor, query.get("jurisdiction"));
  const providers = await providersInSight(app, reader);
  const { order, page } = parseOrRefuse(querySchema, Object.fromEntries(query));
  const { read } = app.db;
  const now = app.now();
  const { pollSeconds } = await readVehicleSettings(read);
  const feeds = await read.vehicleFeed.findMany({ select: { ...FEED_STATE, firstReadAt: true, bays: true } });
  const counts = new Map<string, number>();
  const missing: string[] = [];
  const firstReadings: number[] = [];
  let hasData = false;
  for (const provider of providers) {
    const feed = feeds.find(({ providerId }) => providerId === provider.id);
    const stands = whyNoData(provider, feed, pollSeconds, now) === null;
    hasData ||= stands;
    if (!stands && permitState(provider, now) === "in-force") missing.push(provider.name);
    if (feed?.firstReadAt) firstReadings.push(feed.firstReadAt);
    for (const [id, count] of Object.entries(JSON.parse(feed?.bays ?? "{}") as BayCounts))
      counts.set(id, (counts.get(id) ?? 0) + (stands ? count : 0));
  }

  const since = firstReadings.length > 0 ? Math.min(...firstReadings) : null;
  const catalog = await currentZoneCatalog(app);
  const bays = (await baysAt(app, now)).filter(({ jurisdictionKey }) => reaches(reader, jurisdictionKey));
  const isUnused = (id: string): boolean =>
    since !== null && !withEarlierVersions(catalog, [id]).some((each) => counts.has(each));
  const listed = bays.filter(({ id }) => (order === "unused" ? isUnused(id) : counts.get(id)));
  const capacities = await readCapacities(read, idsOf(listed));
  const uses = listed
    .map(({ id, name }) => ({
      id,
      name,
      count: hasData ? (counts.get(id) ?? 0) : null,
      capacity: capacities.get(id) ?? null,
    }))
    .sort((one, other) => (order === "fullest" ? fullestFirst(one, other) : 0) || byName(one, other));
  return { order, hasData, bayCount: bays.length, list: pageOf(uses, page), since, missing };
}
