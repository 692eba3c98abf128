import type { App } from "@/lib/app";
import { publishedPages } from "@/lib/db/published-memory";
import { idsOf } from "@/lib/group-by";

const PAGE_SIZE = 1000;

/** Which zones are published, for what needs no more of the catalog than that. Never alter it. */
export function publishedZoneIds({ db, cache }: App): Promise<ReadonlySet<string>> {
  return cache.remember("published zone ids", ["geographies"], async () => ({
    value: await db.memory.recall<ReadonlySet<string>>(db.read, "zone ids", async (before = new Set(), range) => {
      const added: string[] = [];
      const pages = publishedPages(range, PAGE_SIZE, (query) =>
        db.read.geography.findMany({ ...query, select: { id: true, ledgerSequence: true } }),
      );
      for await (const page of pages) added.push(...idsOf(page));
      return added.length > 0 ? new Set([...before, ...added]) : before;
    }),
  }));
}
