import { type Actor, can, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { type BoundaryFinder, boundaryFinder } from "@/lib/geographies/boundary";
import { currentZoneCatalog, graphOf, loadZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import { currentPolicyCatalog, loadPolicyCatalog, type PolicyCatalog } from "@/lib/policies/catalog";
import { readSets } from "@/lib/sets/store";
import { readSettings } from "@/lib/settings/read";
import { plan } from "@/lib/timeline/plan";
import type { Plan, PublicRecord, Wish } from "@/lib/timeline/wishes";
import { englishIn } from "@/lib/words/messages";
import { type Following, followsUnder, requireFollowed } from "./following";

/** What is published at one moment: that of a preview, or that of a write. */
export interface Snapshot {
  tx: Tables;
  now: number;
  catalog: ZoneCatalog;
  policyCatalog: PolicyCatalog;
  record: PublicRecord;
  boundaryOf: BoundaryFinder;
}

async function snapshotOf(
  tx: Tables,
  now: number,
  catalog: ZoneCatalog,
  policyCatalog: PolicyCatalog,
): Promise<Snapshot> {
  const boundaryOf = await boundaryFinder(tx, catalog, now);
  const { timeZone, locale, noticePeriod } = await readSettings(tx);
  const record: PublicRecord = {
    policies: policyCatalog,
    zones: graphOf(catalog),
    sets: await readSets(tx),
    revisions: await readRevisions(tx),
    timeZone,
    words: englishIn(locale),
    noticePeriod,
  };
  return { tx, now, catalog, policyCatalog, record, boundaryOf };
}

export async function snapshotForPreview(app: App): Promise<Snapshot> {
  return snapshotOf(app.db.read, app.now(), await currentZoneCatalog(app), await currentPolicyCatalog(app));
}

export async function snapshotForWrite({ tx, now, memory }: Write): Promise<Snapshot> {
  return snapshotOf(tx, now, await loadZoneCatalog(tx, now, memory), await loadPolicyCatalog(tx, memory));
}

/** Plans a wish as this actor may carry it out. A planner's is planned as an admin would publish it. */
export function planFor({ record, now }: Snapshot, actor: Actor, wish: Wish, following: Following): Plan {
  const publishesZones = actor.kind === "user" || can(actor, "geographies:publish");
  const planned = plan(record, wish, now, {
    follows: (dependent) => followsUnder(following, actor, dependent),
    mayChangeZone: (key) => publishesZones && reaches(actor, key),
  });
  requireFollowed(following, actor, planned.dependents);
  return planned;
}
