"use client";

import { useMemo } from "react";
import { useZonesOfJurisdiction } from "@/components/catalog/jurisdiction-filter";
import type { MapArea, MapZone } from "@/components/map/zone-map";
import { NO_EFFECT, outcomeStyle } from "@/components/policies/effects";
import { ruleAreas } from "@/components/policies/rule-areas";
import { useAgency } from "@/components/ui/agency";
import { STATUSES } from "@/components/ui/status";
import type { LineStyle } from "@/components/ui/swatch";
import { searchZones, sortByName } from "@/components/zones/zone-search";
import { zoneSummary } from "@/components/zones/zone-words";
import type { OutlinedZone, Zone } from "@/lib/geographies/zone";
import type { MapOfDate } from "./use-map-of-date";

interface Filters {
  words: string;
  type: string;
  jurisdiction: string;
}

export interface ShownZones {
  /** On the date, by name. */
  all: OutlinedZone[];
  /** Those of them in the jurisdiction. */
  inForce: OutlinedZone[];
  /** Those of them that match the words and the type. */
  matching: OutlinedZone[];
  /** A zone's colour and second line in a list, from the rule that results on its ground. */
  rowOf: (zone: Zone) => { style: LineStyle; detail: string };
  mapZones: MapZone[];
  /** The whole rule map, which no filter changes. */
  areas: MapArea[];
}

/** The outline of a zone that was searched for, over the rule map. */
const FOUND: LineStyle = { color: "#252b39", weight: 1.8, fillOpacity: 0 };

function rulesOfZones(map: MapOfDate["map"]): Map<string, { style: LineStyle; label: string }> {
  return new Map(
    map?.zones.flatMap(({ outcomes, isMixed, ids }) => {
      const style = outcomeStyle(outcomes);
      const rule = { style, label: isMixed ? `${style.label}, in part` : style.label };
      return ids.map((id) => [id, rule]);
    }),
  );
}

/** What the public map's filters leave of a date's zones, and how each is drawn. */
export function useShownZones(data: MapOfDate | undefined, { words, type, jurisdiction }: Filters): ShownZones {
  const { units } = useAgency();
  const { zones, map = null, hasPolicies } = data ?? {};
  const all = useMemo(() => sortByName(zones ?? []), [zones]);
  const areas = useMemo(() => (map ? ruleAreas(map) : []), [map]);
  const rules = useMemo(() => rulesOfZones(map), [map]);
  const inForce = useZonesOfJurisdiction(all, jurisdiction);
  const matching = useMemo(() => searchZones(inForce, words, type), [inForce, words, type]);
  const isFiltered = matching.length < all.length;

  const drawn = useMemo(() => {
    const draw = (zone: OutlinedZone): MapZone => {
      const shape = { id: zone.id, name: zone.name, geometry: zone.outline };
      if (!hasPolicies) return { ...shape, status: "live", note: zoneSummary(zone, units) };
      if (isFiltered) return { ...shape, style: FOUND };
      const style = rules.get(zone.id)?.style;
      return style ? { ...shape, style, isUnlined: true } : { ...shape, style: NO_EFFECT, note: NO_EFFECT.label };
    };
    return new Map(all.map((zone) => [zone.id, draw(zone)]));
  }, [all, rules, hasPolicies, isFiltered, units]);
  const mapZones = useMemo(() => matching.flatMap(({ id }) => drawn.get(id) ?? []), [matching, drawn]);

  const rowOf: ShownZones["rowOf"] = (zone) => {
    const rule = rules.get(zone.id);
    const summary = zoneSummary(zone, units);
    if (rule) return { style: rule.style, detail: `${rule.label} · ${summary}` };
    return { style: hasPolicies ? NO_EFFECT : STATUSES.live, detail: summary };
  };
  return { all, inForce, matching, rowOf, mapZones, areas };
}
