import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import { currentZoneCatalog, nextStatusChange } from "@/lib/geographies/catalog";
import { inForceAt, startOf, type Zone } from "@/lib/geographies/zone";
import type { Bounds } from "@/lib/geometry/types";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { booleanParameter } from "@/lib/mds/parameters";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { publicRules } from "@/lib/policies/public-rules";
import { setsOnMap } from "@/lib/sets/on-map";
import { ledgerTimes } from "./change-times";
import { filterKey, holdsZone } from "./jurisdiction-filter";
import { dateParameter, presentOf } from "./map-date";
import type { Feed, Moment } from "./types";
import { inPages } from "./zone-pages";

async function* bodyOf(app: App, zones: Zone[], opening = "{"): AsyncGenerator<string> {
  yield `${opening}"zones":[`;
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

/** Every date on which a zone comes onto the public map or leaves it, in order. */
export function mapDates(app: App): Promise<number[]> {
  return app.cache.remember("map dates", ["geographies", "policies"], async () => {
    const zones = [...(await currentZoneCatalog(app)).values()].flatMap((zone) => [
      startOf(zone) ?? 0,
      zone.endsAt ?? 0,
    ]);
    const policies = (await publicRules(app)).binding.policies.flatMap(({ period }) => [period.start, period.end]);
    return { value: [...new Set([...zones, ...policies])].sort((one, other) => one - other) };
  });
}

/** Measures are given to a few digits, since with thousands of zones the rest would be a tenth of the download. */
function asOnMap(zone: Zone): Zone {
  const rounded = (measure: number): number => Number(measure.toPrecision(5));
  const bounds = zone.bounds && (zone.bounds.map((degrees) => Number(degrees.toFixed(6))) as Bounds);
  // Whatever a zone's status is today, on the map of a date it is simply in force.
  return { ...zone, status: "live", area: rounded(zone.area), perimeter: rounded(zone.perimeter), bounds };
}

/** A zone that has been replaced or retired stays on the map for as long as a policy binds there. */
async function planZonesAt(
  { app, head }: Moment,
  filter: JurisdictionFilter | undefined,
  date: number | undefined,
): Promise<FeedPlan> {
  const at = date ?? presentOf({ app, head });
  const dates = await mapDates(app);
  const lastChange = dates.findLast((change) => change <= at) ?? 0;
  return {
    key: `map zones ${filterKey(filter)} ${date === undefined ? "now" : "dated"} ${lastChange}`,
    topics: ["geographies", "policies", "jurisdictions"],
    minor: date !== undefined,
    queue: date === undefined ? undefined : "view",
    isView: true,
    nextChange: date === undefined ? dates.find((change) => change > at) : undefined,
    async build() {
      const catalog = await currentZoneCatalog(app);
      const { binding, published } = await publicRules(app);
      const inForce = binding.inForce(at);
      const named = new Set(geographiesOfPolicies(inForce));
      const zones = [...catalog.values()]
        .filter((zone) => holdsZone(filter, zone) && (inForceAt(zone, at) || named.has(zone.id)))
        .map(asOnMap);
      const shown = new Set(zones.map(({ id }) => id));
      const { sets, byZone } = await setsOnMap(app.db.read, catalog.graph, { shown, inForce, at });
      const withSets = zones.map((zone) => ({ ...zone, ...byZone.get(zone.id) }));
      const writes = published.map(({ record }) => record.writtenAt);
      const topicTimes = [head.createdAt, head.geographiesAt, head.jurisdictionsAt];
      return {
        texts: bodyOf(app, withSets, `{"hasZones":${catalog.size > 0},"sets":${JSON.stringify(sets)},`),
        changeTimes: [...topicTimes, ...writes, date === undefined ? lastChange : 0],
      };
    },
  };
}

/**
 * `{zones: OutlinedZone[]}`: every published zone, for our own maps and lists. With `?at=` it holds only those on the
 * map of that date, with their `sets`, and `hasZones` says whether any was ever published. With `?listed` it holds one record for each
 * zone, as a list shows them.
 */
export const MAP_ZONES_FEED: Feed = {
  path: /^\/map\/zones\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const filter = await jurisdictionParameter(app, query);
    if (query.has("at")) return planZonesAt({ app, head }, filter, dateParameter(query));
    const listedOnly = booleanParameter(query, "listed");
    return {
      key: `map zones ${filterKey(filter)} ${listedOnly}`,
      topics: filter ? ["geographies", "jurisdictions"] : ["geographies"],
      isView: true,
      async build(now) {
        const catalog = await currentZoneCatalog(app);
        const zones = [...catalog.values()].filter((zone) => holdsZone(filter, zone));
        const passed = zones
          .flatMap((zone) => [zone.effectiveDate ?? 0, zone.retireDate ?? 0])
          .filter((date) => date <= now);
        const written = await ledgerTimes({ app, head }, filter ? {} : { kind: "geography" });
        const changeTimes = [head.geographiesAt, ...passed, ...written];
        const shown = listedOnly ? zones.filter(({ folded }) => !folded) : zones;
        return { texts: bodyOf(app, shown), changeTimes, expiresAt: nextStatusChange(catalog, now) };
      },
    };
  },
};
