"use client";

import { useMemo } from "react";
import { useZonesOfJurisdiction } from "@/components/jurisdictions/jurisdiction-filter";
import { boundsOfZones } from "@/components/map/placement";
import type { MapZone } from "@/components/map/zone-map";
import { NO_EFFECT } from "@/components/policies/effects";
import { type PublicPolicies, usePublicPolicies } from "@/components/policies/public/use-public-policies";
import { styledZone } from "@/components/policies/styled-zone";
import { useAgency } from "@/components/ui/agency";
import type { PublishedZones } from "@/components/zones/use-zones";
import { searchZones, sortByName } from "@/components/zones/zone-search";
import { zoneSummary } from "@/components/zones/zone-words";
import { inForceAt, type OutlinedZone } from "@/lib/geographies/zone";
import type { Bounds } from "@/lib/geometry/types";

interface Filters {
  /** Null is now. */
  at: number | null;
  words: string;
  type: string;
  jurisdiction: string;
}

export interface ShownZones {
  /** Of any date, by name. */
  all: OutlinedZone[];
  rules: PublicPolicies;
  /** On the date and in the jurisdiction. */
  inForce: OutlinedZone[];
  /** Those of them that match the words and the type. */
  matching: OutlinedZone[];
  mapZones: MapZone[];
  bounds: Bounds | null;
}

/** What the public map's filters leave of the published zones, and how each is drawn. */
export function useShownZones(
  data: PublishedZones | undefined,
  { at, words, type, jurisdiction }: Filters,
): ShownZones {
  const { units } = useAgency();
  const moment = at ?? data?.now ?? 0;
  const published = data?.zones;
  const all = useMemo(() => sortByName(published ?? []), [published]);
  // Whatever a zone's status is today, on the map of a date it is simply in force.
  const drawn = useMemo(
    () =>
      new Map(
        all.map((zone): [string, MapZone] => [
          zone.id,
          { id: zone.id, name: zone.name, geometry: zone.outline, status: "live", note: zoneSummary(zone, units) },
        ]),
      ),
    [all, units],
  );
  const within = useZonesOfJurisdiction(all, jurisdiction);
  const rules = usePublicPolicies(moment);
  const { styles } = rules;
  // A zone that has been replaced or retired stays on the map for as long as a policy binds there.
  const inForce = useMemo(
    () => within.filter((zone) => inForceAt(zone, moment) || styles?.has(zone.id)),
    [within, moment, styles],
  );
  const matching = useMemo(() => searchZones(inForce, words, type), [inForce, words, type]);
  const mapZones = useMemo(
    () =>
      matching.flatMap((zone) =>
        styles ? styledZone(zone, styles.get(zone.id) ?? NO_EFFECT) : (drawn.get(zone.id) ?? []),
      ),
    [matching, drawn, styles],
  );
  // The view follows the search and not the date, so that one place can be watched over time.
  const bounds = useMemo(
    () =>
      boundsOfZones(
        searchZones(within, words, type).flatMap((zone) =>
          inForceAt(zone, data?.now ?? 0) || words ? (drawn.get(zone.id) ?? []) : [],
        ),
      ),
    [within, drawn, words, type, data?.now],
  );

  return { all, rules, inForce, matching, mapZones, bounds };
}
