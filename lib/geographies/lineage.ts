import { type Actor, can, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { eventsOf, type LifecycleEvent } from "@/lib/lifecycle/events";
import { LIGHT_COLUMNS } from "@/lib/lifecycle/geography-columns";
import { parseId } from "@/lib/lifecycle/guards";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { currentZoneCatalog, zoneOf } from "./catalog";
import { permitReading } from "./read";
import type { Zone } from "./zone";

export interface Lineage {
  /** Its ancestors, itself and its descendants, oldest first. For staff, drafts that would replace one come last. */
  versions: Zone[];
  /** Who did what. Staff only. */
  events: LifecycleEvent[];
}

export async function readLineage(app: App, actor: Actor | null, givenId: unknown): Promise<Lineage> {
  const id = parseId("geography", givenId);
  await permitReading(app, actor, [id]);
  const staff = actor && can(actor, "geographies:read:unpublished") ? actor : null;
  const draftRows = staff
    ? await app.db.read.geography.findMany({
        where: { stage: UNPUBLISHED, OR: [{ id }, { prevIds: { not: "[]" } }] },
        select: LIGHT_COLUMNS,
      })
    : [];
  const inReach = (zone: Pick<Zone, "jurisdictionKey">): boolean =>
    staff !== null && reaches(staff, zone.jurisdictionKey);
  const drafts = draftRows.filter(inReach).map((row) => zoneOf(row, app.now()));
  const catalog = await currentZoneCatalog(app);

  const walk = (direction: "prevIds" | "successorIds"): Set<string> => {
    const found = new Set([id]);
    for (const next of found) {
      for (const other of (catalog.get(next) ?? drafts.find((draft) => draft.id === next))?.[direction] ?? [])
        found.add(other);
    }
    return found;
  };
  const before = walk("prevIds");
  const after = walk("successorIds");
  const versions = [
    ...[...catalog.values()].filter((zone) => before.has(zone.id) || after.has(zone.id)),
    ...drafts.filter((draft) => draft.id === id || draft.prevIds.some((previous) => after.has(previous))),
  ];
  return {
    versions,
    events: await eventsOf(
      app.db.read,
      "geography",
      versions.filter(inReach).map((zone) => zone.id),
    ),
  };
}
