import type { App } from "@/lib/app";
import { currentCatalog, nextStatusChange } from "@/lib/geographies/current-catalog";
import type { Zone } from "@/lib/geographies/zone";
import { ledgerTimes } from "./change-times";
import { filterKey, holdsZone, jurisdictionParameter } from "./jurisdiction-filter";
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
  async plan({ app, head, query }) {
    const filter = await jurisdictionParameter(app, query);
    return {
      key: `map zones ${filterKey(filter)}`,
      topics: filter ? ["geographies", "jurisdictions"] : ["geographies"],
      async build(now) {
        const catalog = await currentCatalog(app);
        const zones = [...catalog.values()].filter((zone) => holdsZone(filter, zone));
        const passed = zones
          .flatMap((zone) => [zone.effectiveDate ?? 0, zone.retireDate ?? 0])
          .filter((date) => date <= now);
        const written = await ledgerTimes({ app, head }, filter ? {} : { kind: "geography" });
        const changeTimes = [head.geographiesAt, ...passed, ...written];
        return { texts: bodyOf(app, zones), changeTimes, expiresAt: nextStatusChange(catalog, now) };
      },
    };
  },
};
