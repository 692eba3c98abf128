import type { App } from "@/lib/app";
import { currentCatalog, nextStatusChange } from "@/lib/geographies/current-catalog";
import type { Zone } from "@/lib/geographies/zone";
import { filterKey, holdsZone, jurisdictionParameter } from "./jurisdiction-filter";
import { ledgerTimes } from "./ledger-times";
import type { Feed } from "./types";
import { inPages } from "./zone-pages";

async function* bodyOf(app: App, zones: Zone[]): AsyncGenerator<string> {
  yield '{"zones":[';
  let separator = "";
  for await (const page of inPages(zones)) {
    const ids = page.map((zone) => zone.id);
    const rows = await app.db.read.geography.findMany({
      where: { id: { in: ids } },
      select: { id: true, outline: true },
    });
    const outlines = new Map(rows.map((row) => [row.id, row.outline]));
    yield separator +
      page.map((zone) => `${JSON.stringify(zone).slice(0, -1)},"outline":${outlines.get(zone.id)}}`).join(",");
    separator = ",";
  }
  yield "]}";
}

/** `{zones: OutlinedZone[]}`: every published zone, for our own maps and lists. */
export const MAP_ZONES_FEED: Feed = {
  path: /^\/map\/zones\.json$/,
  contentType: "application/json",
  async plan({ app, query }) {
    const filter = await jurisdictionParameter(app, query);
    return {
      key: `map zones ${filterKey(filter)}`,
      topics: filter ? ["geographies", "jurisdictions"] : ["geographies"],
      async build(now) {
        const { geographiesAt } = await app.feeds.watch.current();
        const catalog = await currentCatalog(app);
        const zones = [...catalog.values()].filter((zone) => holdsZone(filter, zone));
        const passed = zones
          .flatMap((zone) => [zone.effectiveDate ?? 0, zone.retireDate ?? 0])
          .filter((date) => date <= now);
        const changeTimes = [geographiesAt, ...passed, ...(await ledgerTimes(app, filter ? undefined : "geography"))];
        return { texts: bodyOf(app, zones), changeTimes, expiresAt: nextStatusChange(catalog, now) };
      },
    };
  },
};
