import { boundsAround } from "@/lib/geometry/bounds-around";
import type { Bounds } from "@/lib/geometry/types";
import { groupBy } from "@/lib/group-by";
import { requireVersion, retirementOf } from "@/lib/timeline/zone-dates";
import {
  type DatedZone,
  nextVersions,
  originalId,
  previousVersions,
  takesEffect,
  versionOf,
  type ZoneGraph,
} from "@/lib/timeline/zone-graph";
import type { Holdings, KnownZone } from "../holdings";
import { type Link, linksOf } from "./links";

/** A feature of an earlier edition, and what stands for it here. */
export interface KnownFeature {
  id: string;
  /** Empty for a zone that no source has claimed. */
  sourceId: string;
  /** What the source said when its published zones were made or last found unchanged. */
  links: Link[];
  /** The published zones that an edition compares with it: several after a split, and shared after a merger. */
  zones: KnownZone[];
  /** The drafts that imports made of it. Only earlier releases made more than one. */
  drafts: { zone: KnownZone; link: Link }[];
  /** Where the source last put it, wherever its zones have been moved by hand since. */
  saidBounds?: Bounds | null;
}

/**
 * The versions that an edition which takes effect at `date` goes on from. That is the last of each zone, even if an
 * earlier edition scheduled it for later. Only a version that was planned by hand for a later date is left to come.
 */
export function latestVersions({ graph, links }: Holdings, date: number): DatedZone[] {
  const isLast = (zone: DatedZone): boolean => takesEffect(zone) && nextVersions(graph, zone).length === 0;
  const versions = new Set([...graph.values()].filter(isLast));
  for (const zone of versions) {
    if (zone.start <= date || links.has(originalId(zone))) continue;
    const { first } = versionOf(graph, zone);
    const earlier = first.start > date ? previousVersions(graph, first) : [];
    if (earlier.length > 0) versions.delete(zone);
    for (const each of earlier) versions.add(each);
  }
  return [...versions];
}

/** Every source's features, those whose zones have retired included. */
export function knownFeatures(holdings: Holdings, versions: DatedZone[]): KnownFeature[] {
  const { graph, links, zones } = holdings;
  const features = new Map<string, KnownFeature>();
  const featureOf = ({ featureId: id, sourceId }: Link): KnownFeature => {
    const key = `${sourceId} ${id}`;
    const feature = features.get(key) ?? { id, sourceId, links: [], zones: [], drafts: [] };
    features.set(key, feature);
    return feature;
  };
  // The latest first, so that a feature's first link is what its source said last.
  for (const { id } of versions.toSorted((one, other) => other.position - one.position)) {
    const zone = zones.get(id);
    for (const link of linksOf(graph, links, id)) {
      const feature = featureOf(link);
      if (!feature.links.includes(link)) feature.links.push(link);
      if (zone) feature.zones.push(zone);
      feature.saidBounds ??= graph.get(link.zoneId)?.bounds;
    }
  }
  const drafts = [...zones.values()].filter(({ stage }) => stage !== "published");
  for (const zone of drafts.sort((one, other) => other.updatedAt - one.updatedAt)) {
    const link = links.get(zone.id);
    if (link) featureOf(link).drafts.push({ zone, link });
  }
  return [...features.values()];
}

export const isStanding = ({ zones, drafts }: KnownFeature): boolean => zones.length + drafts.length > 0;

/** By source, the features that have a draft or a zone that has not retired. */
export function standingFeatures(holdings: Holdings): Map<string, KnownFeature[]> {
  const features = knownFeatures(holdings, latestVersions(holdings, Infinity));
  return groupBy(features.filter(isStanding), ({ sourceId }) => sourceId);
}

export function zonesOf({ zones, drafts }: KnownFeature): KnownZone[] {
  return [...drafts.map(({ zone }) => zone), ...zones];
}

export function zoneIdsOf(features: KnownFeature[]): string[] {
  return features.flatMap(zonesOf).map(({ id }) => id);
}

/** All that the source has said of a feature and that still counts, the latest first. */
export function sayingsOf({ links, drafts }: KnownFeature): Link[] {
  return [...drafts.map(({ link }) => link), ...links];
}

/** Where a file may have it: where its draft is, where the source last put it, and where its zones are. */
export function placesOf({ zones, drafts, saidBounds }: KnownFeature): Bounds[] {
  const places = [drafts[0]?.zone.bounds, saidBounds, boundsAround(zones.map(({ bounds }) => bounds))];
  return [...new Map(places.flatMap((bounds) => (bounds ? [[String(bounds), bounds] as const] : []))).values()];
}

/** When the last of its zones retires. Null if one is to stay, or it has none. */
export function endOf(graph: ZoneGraph, { zones }: KnownFeature): number | null {
  const ends = zones.map(({ id, endsAt }) =>
    endsAt === null ? Infinity : retirementOf(graph, requireVersion(graph, id)),
  );
  const last = Math.max(...ends);
  return Number.isFinite(last) ? last : null;
}

/** An earlier edition lacked it, and that removal is published. */
export function isRemoved(graph: ZoneGraph, feature: KnownFeature): boolean {
  const [link] = feature.links;
  if (!link?.isGone) return false;
  const end = endOf(graph, feature);
  return end !== null && end !== link.plannedEnd;
}
