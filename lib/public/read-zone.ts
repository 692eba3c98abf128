import type { Geometry } from "geojson";
import type { App } from "@/lib/app";
import { currentZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import { readLineage } from "@/lib/geographies/lineage";
import { readWithoutShape } from "@/lib/geographies/read";
import type { Zone } from "@/lib/geographies/zone";
import { translatedName } from "@/lib/mds/policy/translated-name";
import { policiesOfZone, type ZonePolicies } from "@/lib/policies/of-zone";
import { publicRules } from "@/lib/policies/public-rules";
import { setsOnMap } from "@/lib/sets/on-map";
import { type DatedZone, nextVersions, versionOf } from "@/lib/timeline/zone-graph";
import { zoneOutlook } from "@/lib/timeline/zone-outlook";
import type { Words } from "@/lib/words/messages";

/** A zone as residents know it, whichever of its records they came by. */
export interface PublicZone {
  at: number;
  /** The version that the address names, with the dates of all its records and its status at `at`. */
  zone: Zone;
  outline: Geometry | null;
  /** Oldest first. The one that the address names is among them. */
  versions: Zone[];
  /** For a bay that is closed at `at`. */
  closedUntil?: number;
  policies: ZonePolicies;
  /** The record that the address names, as it is today. */
  record: Zone;
}

/** A record and the copies that carry it on to other dates, as one zone. It has the id of the first. */
function asOneVersion(catalog: ZoneCatalog, id: string, at: number, words: Words): Zone {
  const { graph } = catalog;
  const { records, first, last } = versionOf(graph, graph.get(id) as DatedZone);
  const present = records.find(({ end }) => end > at) ?? last;
  const { endsAt, retireDate } = catalog.get(last.id) as Zone;
  const { status, fate, nextChange } = zoneOutlook(graph, present, at);
  const zone = catalog.get(first.id) as Zone;
  const successorIds = nextVersions(graph, last).map((next) => next.id);
  return {
    ...zone,
    name: translatedName(zone.name, words),
    endsAt,
    retireDate,
    status,
    fate,
    nextChange,
    successorIds,
  };
}

export async function readZone(app: App, givenId: unknown, words: Words, at = app.now()): Promise<PublicZone> {
  const { outline, findings: _findings, ...record } = await readWithoutShape(app, null, givenId);
  const catalog = await currentZoneCatalog(app);
  const zone = asOneVersion(catalog, record.id, at, words);
  const lineage = await readLineage(app, null, record.id);
  const versions = new Map(
    lineage.versions.map(({ id }) => asOneVersion(catalog, id, at, words)).map((version) => [version.id, version]),
  );
  const inForce = (await publicRules(app)).binding.inForce(at);
  const { byZone } = await setsOnMap(app.db.read, catalog.graph, { shown: new Set([record.id]), inForce, at });
  return {
    at,
    zone,
    outline,
    versions: [...versions.values()],
    closedUntil: byZone.get(record.id)?.closedUntil,
    policies: await policiesOfZone(app, null, record.id, words, at),
    record,
  };
}
