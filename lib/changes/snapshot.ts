import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import type { HeadRow, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { type BoundaryFinder, boundaryFinder } from "@/lib/geographies/boundary";
import { currentZoneCatalog, loadZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import { readNamedDates } from "@/lib/named-dates/store";
import { currentPolicyCatalog, loadPolicyCatalog, type PolicyCatalog } from "@/lib/policies/catalog";
import { readSets } from "@/lib/sets/store";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import type { PublicRecord } from "@/lib/timeline/wishes";
import { englishIn } from "@/lib/words/messages";

/** What is published at one moment: that of a preview, or that of a write. */
export interface Snapshot {
  tx: Tables;
  now: number;
  /** Taken before the rest, so it is never newer than they are. */
  head: HeadRow;
  catalog: ZoneCatalog;
  policyCatalog: PolicyCatalog;
  record: PublicRecord;
  boundaryOf: BoundaryFinder;
}

async function snapshotOf(loaded: Omit<Snapshot, "record" | "boundaryOf">): Promise<Snapshot> {
  const { tx, now, catalog, policyCatalog } = loaded;
  const { locale, noticePeriod } = await readSettings(tx);
  const timeZones = await readTimeZones(tx);
  const record: PublicRecord = {
    policies: policyCatalog,
    zones: catalog.graph,
    sets: await readSets(tx),
    namedDates: await readNamedDates(tx),
    revisions: await readRevisions(tx),
    timeZones,
    words: englishIn(locale),
    noticePeriod,
  };
  return { ...loaded, record, boundaryOf: await boundaryFinder(tx, catalog, now) };
}

export async function snapshotForPreview(app: App): Promise<Snapshot> {
  const head = await app.cache.watch.current();
  const catalog = await currentZoneCatalog(app);
  return snapshotOf({ tx: app.db.read, now: app.now(), head, catalog, policyCatalog: await currentPolicyCatalog(app) });
}

export async function snapshotForWrite({ tx, now, head, memory }: Write): Promise<Snapshot> {
  const catalog = await loadZoneCatalog(tx, now, memory);
  return snapshotOf({ tx, now, head, catalog, policyCatalog: await loadPolicyCatalog(tx, memory) });
}
