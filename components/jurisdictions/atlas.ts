"use client";

import { useMemo } from "react";
import { REVISIONS } from "@/components/catalog/use-jurisdictions";
import { usePublishedZones } from "@/components/catalog/use-zones";
import type { MapZone } from "@/components/map/zone-map";
import type { LineStyle } from "@/components/ui/swatch";
import { useApi } from "@/components/ui/use-api";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";

/** All that the jurisdictions screen shows. */
export interface Atlas {
  revisions: SignedRevision[];
  /** Every published zone, by id. */
  zones: Map<string, OutlinedZone>;
  /** The server's clock when the revisions were read. */
  now: number;
}

export function useAtlas(): { atlas: Atlas | undefined; error: unknown } {
  const history = useApi<Omit<Atlas, "zones">>(REVISIONS);
  const published = usePublishedZones();
  const list = published.data?.zones;
  const zones = useMemo(() => list && new Map(list.map((zone) => [zone.id, zone])), [list]);
  const atlas = useMemo(() => history.data && zones && { ...history.data, zones }, [history.data, zones]);
  return { atlas, error: history.error ?? published.error };
}

const COLOURS = ["#4944ce", "#0c7066", "#b93c0b", "#a21caf", "#0362a8", "#4d7c0f", "#be123c", "#854d0e"];

/** By order of creation, so that a jurisdiction keeps its colour on every date. */
export function styleOf({ revisions }: Atlas, id: string): LineStyle {
  const ids = [...new Set(revisions.map(({ body }) => body.jurisdiction_id))];
  return { color: COLOURS[ids.indexOf(id) % COLOURS.length] ?? "#4944ce", weight: 2, fillOpacity: 0.13 };
}

export function boundaryOf(
  { zones }: Atlas,
  jurisdiction: Pick<Jurisdiction, "geography_id">,
): OutlinedZone | undefined {
  return zones.get(jurisdiction.geography_id ?? "");
}

export function mapZoneOf(atlas: Atlas, jurisdiction: Jurisdiction): MapZone {
  const id = jurisdiction.jurisdiction_id;
  const geometry = boundaryOf(atlas, jurisdiction)?.outline ?? null;
  return { id, name: jurisdictionName(jurisdiction), geometry, style: styleOf(atlas, id) };
}

/** The boundary that its last revision names, if that has been replaced or given a retirement date. */
export function outdatedBoundary(atlas: Atlas, id: string): OutlinedZone | undefined {
  const last = atlas.revisions.findLast(({ body }) => body.jurisdiction_id === id);
  const zone = last && !last.deleted ? boundaryOf(atlas, last.body) : undefined;
  return zone && (zone.status === "superseded" || zone.status === "retired" || zone.nextChange) ? zone : undefined;
}
