"use client";

import { useMemo } from "react";
import { type EffectStyle, effectLabel, NO_EFFECT, outcomeStyle } from "@/components/catalog/effects";
import { useBoundaryId, useZonesOfJurisdiction } from "@/components/catalog/jurisdiction-filter";
import { outcomesOnMap, ruleAreas } from "@/components/catalog/rule-areas";
import { searchZones, sortByName } from "@/components/catalog/zone-search";
import type { MapArea, MapZone } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { formatEnd } from "@/components/ui/formats";
import { STATUSES } from "@/components/ui/status";
import type { LineStyle } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import { type FoldedSet, foldSets } from "@/components/zones/fold-sets";
import { zoneSummary } from "@/components/zones/zone-words";
import type { Zone } from "@/lib/geographies/zone";
import { holdsBox } from "@/lib/geometry/holds-box";
import { polygonsOf } from "@/lib/geometry/parts";
import { groupBy } from "@/lib/group-by";
import { withTranslatedNames } from "@/lib/mds/policy/translated-name";
import type { Outcome } from "@/lib/rules/summary";
import type { Membership } from "@/lib/sets/on-map";
import type { Words } from "@/lib/words/messages";
import type { TimeZone } from "@/lib/words/time-zones";
import type { MapOfDate, ZoneOnMap } from "./use-map-of-date";

interface Filters {
  words: string;
  type: string;
  jurisdiction: string;
  setId?: string;
  /** The kinds of rule that are switched off. Keep the array the same between renders. */
  hidden?: string[];
  /** Leaves the zones that have no rule off the map. */
  isRulesOnly?: boolean;
}

const NONE_HIDDEN: string[] = [];

export interface ShownZones {
  /** On the date, by name. */
  all: ZoneOnMap[];
  /** Those of them in the jurisdiction. */
  inForce: ZoneOnMap[];
  /** The jurisdiction's. */
  boundary: ZoneOnMap | undefined;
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
  /** The whole rule map, which only the switches change. */
  areas: MapArea[];
  /** The kinds of rule on the map, whether switched on or off. */
  kinds: Outcome[];
  /** How many of the zones in force have no rule. */
  unruledCount: number;
}

/** The outline of a zone that was searched for, over the rule map. */
const FOUND: LineStyle = { color: "#252b39", weight: 1.8, fillOpacity: 0 };

const CLOSED: LineStyle = { color: "#5f6778", dash: [2, 3], fillOpacity: 0.1 };

function closedWords(until: number, timeZone: TimeZone, reader: Words): string {
  return reader.t("list.closedUntil", { date: formatEnd(until, timeZone, reader) });
}

interface ZoneRule {
  outcomes: Outcome[];
  style: EffectStyle;
  /** The style of the strictest outcome alone. */
  chief: EffectStyle;
  label: string;
  isAroundOthers?: boolean;
}

function rulesOfZones(map: MapOfDate["map"], reader: Words): Map<string, ZoneRule> {
  return new Map(
    map?.zones.flatMap(({ outcomes, isMixed, isAroundOthers, ids }) => {
      const style = outcomeStyle(outcomes);
      const name = effectLabel(style, reader);
      const rule = {
        outcomes,
        isAroundOthers,
        style,
        chief: outcomeStyle(outcomes.slice(0, 1)),
        label: isMixed ? reader.t("list.inPart", { rule: name }) : name,
      };
      return ids.map((id) => [id, rule]);
    }),
  );
}

/** What the public map's filters leave of a date's zones, and how each is drawn. */
export function useShownZones(data: MapOfDate | undefined, filters: Filters): ShownZones {
  const { words, type, jurisdiction, setId, hidden = NONE_HIDDEN, isRulesOnly } = filters;
  const { units, timeZone } = useAgency();
  const reader = useWords();
  const { zones, sets: publishedSets, map = null, hasPolicies } = data ?? {};
  const all = useMemo(() => sortByName(withTranslatedNames(zones ?? [], reader)), [zones, reader]);
  const sets = useMemo(() => withTranslatedNames(publishedSets ?? [], reader), [publishedSets, reader]);
  const areas = useMemo(() => (map ? ruleAreas(map, hidden, reader) : []), [map, hidden, reader]);
  const kinds = useMemo(() => (map ? outcomesOnMap(map) : []), [map]);
  const rules = useMemo(() => rulesOfZones(map, reader), [map, reader]);
  const inForce = useZonesOfJurisdiction(all, jurisdiction);
  const openSet = sets.find(({ id }) => id === setId);
  const found = useMemo(() => searchZones(inForce, words, type), [inForce, words, type]);
  const matching = useMemo(
    () => (openSet ? found.filter(({ setIds }) => setIds?.includes(openSet.id)) : found),
    [found, openSet],
  );
  const rows = useMemo(() => {
    if (openSet || words) return matching;
    const { folded, loose } = foldSets(matching, sets, ({ setIds }) => setIds);
    return [...folded.filter(({ members }) => members.length > 0), ...loose];
  }, [matching, sets, openSet, words]);
  const isSearched = Boolean(words || type) && found.length < all.length;

  const drawn = useMemo(() => {
    const unruledNote = effectLabel(NO_EFFECT, reader);
    const draw = (zone: ZoneOnMap): MapZone | undefined => {
      const shape = {
        id: zone.id,
        name: zone.name,
        geometry: zone.outline,
        isAroundOthers: rules.get(zone.id)?.isAroundOthers,
      };
      if (!hasPolicies) return { ...shape, status: "live", note: zoneSummary(zone, units, reader) };
      if (isSearched) return { ...shape, style: FOUND };
      if (zone.closedUntil) return { ...shape, style: CLOSED, note: closedWords(zone.closedUntil, timeZone, reader) };
      const outcomes = rules.get(zone.id)?.outcomes.filter((outcome) => !hidden.includes(outcome));
      if (!outcomes) return isRulesOnly ? undefined : { ...shape, style: NO_EFFECT, note: unruledNote };
      return outcomes.length > 0 ? { ...shape, style: outcomeStyle(outcomes), isUnlined: true } : undefined;
    };
    return new Map(all.map((zone) => [zone.id, draw(zone)]));
  }, [all, rules, hasPolicies, isSearched, hidden, isRulesOnly, units, timeZone, reader]);
  const boundaryId = useBoundaryId(jurisdiction);
  const boundary = useMemo(() => all.find(({ id }) => id === boundaryId), [all, boundaryId]);
  const isNarrowed = Boolean(words || type || openSet);
  const mapZones = useMemo(() => {
    // The rules of others colour a city's ground too, and their bays would be too small to see without a marker.
    const ground = isNarrowed ? [] : polygonsOf(boundary?.outline);
    const isRuledWithin = ({ id, bounds }: ZoneOnMap): boolean =>
      rules.has(id) && ground.some((polygon) => bounds && holdsBox(polygon, bounds));
    return [...new Set([...matching, ...all.filter(isRuledWithin)])].flatMap(({ id }) => drawn.get(id) ?? []);
  }, [all, matching, boundary, isNarrowed, rules, drawn]);
  const unruledCount = useMemo(
    () => inForce.filter(({ id, closedUntil }) => !rules.has(id) && !closedUntil).length,
    [inForce, rules],
  );

  const rowOf: ShownZones["rowOf"] = (zone) => {
    const rule = rules.get(zone.id);
    const summary = zoneSummary(zone, units, reader);
    if (zone.closedUntil) return { style: CLOSED, detail: closedWords(zone.closedUntil, timeZone, reader) };
    if (rule) return { style: rule.style, detail: `${rule.label} · ${summary}` };
    return { style: hasPolicies ? NO_EFFECT : STATUSES.live, detail: summary };
  };
  const setRowOf: ShownZones["setRowOf"] = (members) => {
    const { t } = reader;
    const byStyle = [...groupBy(members, ({ id }) => rules.get(id)?.chief)];
    const [usual, alike = []] = byStyle.sort(([, one], [, other]) => other.length - one.length)[0] ?? [];
    const closed = members.filter(({ closedUntil }) => closedUntil).length;
    const name = usual && effectLabel(usual, reader);
    const parts = [
      t("common.zones", { count: members.length }),
      name && (alike.length === members.length ? name : t("list.inSome", { rule: name, count: alike.length })),
      closed > 0 && t("list.closed", { count: closed }),
    ];
    return { color: usual?.color, detail: parts.filter(Boolean).join(" · ") };
  };
  return { all, inForce, boundary, matching, rows, openSet, rowOf, setRowOf, mapZones, areas, kinds, unruledCount };
}
