"use client";

import { useMemo } from "react";
import { useZonesOfJurisdiction } from "@/components/catalog/jurisdiction-filter";
import type { MapArea, MapZone } from "@/components/map/zone-map";
import { type EffectStyle, NO_EFFECT, outcomeStyle } from "@/components/policies/effects";
import { ruleAreas } from "@/components/policies/rule-areas";
import { useAgency } from "@/components/ui/agency";
import { STATUSES } from "@/components/ui/status";
import type { LineStyle } from "@/components/ui/swatch";
import { type FoldedSet, foldSets } from "@/components/zones/fold-sets";
import { searchZones, sortByName } from "@/components/zones/zone-search";
import { zoneSummary } from "@/components/zones/zone-words";
import type { Zone } from "@/lib/geographies/zone";
import type { Membership } from "@/lib/sets/on-map";
import { formatEnd } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import type { MapOfDate, ZoneOnMap } from "./use-map-of-date";

interface Filters {
  words: string;
  type: string;
  jurisdiction: string;
  setId?: string;
}

export interface ShownZones {
  /** On the date, by name. */
  all: ZoneOnMap[];
  /** Those of them in the jurisdiction. */
  inForce: ZoneOnMap[];
  /** Those of them that match the words, the type and the set. */
  matching: ZoneOnMap[];
  /** The same as a list shows them: each set is one row, unless it is open or words are searched for. */
  rows: (ZoneOnMap | FoldedSet<ZoneOnMap>)[];
  openSet: MapOfDate["sets"][number] | undefined;
  /** A zone's colour and second line in a list, from the rule that results on its ground. */
  rowOf: (zone: Zone & Membership) => { style: LineStyle; detail: string };
  /** The same for a set, from the rule that results in most of its zones. */
  setRowOf: (members: ZoneOnMap[]) => { color?: string; detail: string };
  mapZones: MapZone[];
  /** The whole rule map, which no filter changes. */
  areas: MapArea[];
}

/** The outline of a zone that was searched for, over the rule map. */
const FOUND: LineStyle = { color: "#252b39", weight: 1.8, fillOpacity: 0 };

const CLOSED: LineStyle = { color: "#5f6778", dash: [2, 3], fillOpacity: 0.1 };

const closedWords = (until: number, timeZone: string): string => `Closed until ${formatEnd(until, timeZone)}`;

function rulesOfZones(map: MapOfDate["map"]): Map<string, { style: EffectStyle; chief: EffectStyle; label: string }> {
  return new Map(
    map?.zones.flatMap(({ outcomes, isMixed, ids }) => {
      const style = outcomeStyle(outcomes);
      const rule = {
        style,
        chief: outcomeStyle(outcomes.slice(0, 1)),
        label: isMixed ? `${style.label}, in part` : style.label,
      };
      return ids.map((id) => [id, rule]);
    }),
  );
}

/** What the public map's filters leave of a date's zones, and how each is drawn. */
export function useShownZones(data: MapOfDate | undefined, { words, type, jurisdiction, setId }: Filters): ShownZones {
  const { units, timeZone } = useAgency();
  const { zones, sets, map = null, hasPolicies } = data ?? {};
  const all = useMemo(() => sortByName(zones ?? []), [zones]);
  const areas = useMemo(() => (map ? ruleAreas(map) : []), [map]);
  const rules = useMemo(() => rulesOfZones(map), [map]);
  const inForce = useZonesOfJurisdiction(all, jurisdiction);
  const openSet = sets?.find(({ id }) => id === setId);
  const found = useMemo(() => searchZones(inForce, words, type), [inForce, words, type]);
  const matching = useMemo(
    () => (openSet ? found.filter(({ setIds }) => setIds?.includes(openSet.id)) : found),
    [found, openSet],
  );
  const rows = useMemo(() => {
    if (openSet || words) return matching;
    const { folded, loose } = foldSets(matching, sets ?? [], ({ setIds }) => setIds);
    return [...folded.filter(({ members }) => members.length > 0), ...loose];
  }, [matching, sets, openSet, words]);
  const isFiltered = found.length < all.length;

  const drawn = useMemo(() => {
    const draw = (zone: ZoneOnMap): MapZone => {
      const shape = { id: zone.id, name: zone.name, geometry: zone.outline };
      if (!hasPolicies) return { ...shape, status: "live", note: zoneSummary(zone, units) };
      if (isFiltered) return { ...shape, style: FOUND };
      if (zone.closedUntil) return { ...shape, style: CLOSED, note: closedWords(zone.closedUntil, timeZone) };
      const style = rules.get(zone.id)?.style;
      return style ? { ...shape, style, isUnlined: true } : { ...shape, style: NO_EFFECT, note: NO_EFFECT.label };
    };
    return new Map(all.map((zone) => [zone.id, draw(zone)]));
  }, [all, rules, hasPolicies, isFiltered, units, timeZone]);
  const mapZones = useMemo(() => matching.flatMap(({ id }) => drawn.get(id) ?? []), [matching, drawn]);

  const rowOf: ShownZones["rowOf"] = (zone) => {
    const rule = rules.get(zone.id);
    const summary = zoneSummary(zone, units);
    if (zone.closedUntil) return { style: CLOSED, detail: closedWords(zone.closedUntil, timeZone) };
    if (rule) return { style: rule.style, detail: `${rule.label} · ${summary}` };
    return { style: hasPolicies ? NO_EFFECT : STATUSES.live, detail: summary };
  };
  const setRowOf: ShownZones["setRowOf"] = (members) => {
    const counts = new Map<EffectStyle | undefined, number>();
    for (const { id } of members) {
      const style = rules.get(id)?.chief;
      counts.set(style, (counts.get(style) ?? 0) + 1);
    }
    const [usual, count] = [...counts].sort((one, other) => other[1] - one[1])[0] ?? [];
    const closed = members.filter(({ closedUntil }) => closedUntil).length;
    const rule =
      usual && (count === members.length ? usual.label : `${usual.label} in ${count?.toLocaleString("en-US")}`);
    const parts = [formatCount(members.length, "zone"), rule, closed > 0 && `${closed} closed`];
    return { color: usual?.color, detail: parts.filter(Boolean).join(" · ") };
  };
  return { all, inForce, matching, rows, openSet, rowOf, setRowOf, mapZones, areas };
}
