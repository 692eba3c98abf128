"use client";

import { useDeferredValue, useMemo, useState } from "react";
import type { ZoneMapProps } from "@/components/map/types";
import { useAgency } from "@/components/ui/agency";
import { useUrlState } from "@/components/ui/url-state";
import { useVisit } from "@/components/ui/words";
import { type Hover, useHover } from "@/components/zones/use-hover";
import type { Zone } from "@/lib/geographies/zone";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import type { NearestBay } from "@/lib/rules/nearest-bay";
import { parsePlace } from "@/lib/words/place";
import { readMoment, readSpot, writeMoment, writeSpot } from "./address";
import { useNearestBays } from "./spot-panel";
import { type MapOfDate, useMapOfDate } from "./use-map-of-date";
import { type ShownZones, useShownZones } from "./use-shown-zones";

/** One of the address's parameters. */
interface Choice<Value> {
  value: Value;
  set: (value: Value) => void;
}

/** All that the public page and the embed show, which follows from their address. */
export interface PublicMapState {
  search: Choice<string>;
  type: Choice<string>;
  jurisdiction: Choice<string>;
  openSet: (id: string | null) => void;
  /** Null is now. */
  at: Choice<number | null>;
  spot: Choice<LngLat | null>;
  /** The kinds of rule that are switched off. */
  hidden: Choice<string[]>;
  showsUnruled: Choice<boolean>;
  /** Whether the panel lists zones, and not rules. A search does, and so does an agency with no policies. */
  listsZones: Choice<boolean>;
  /** What was typed, as coordinates or else as words. */
  typed: { place: LngLat | null; words: string };
  /** Chooses a spot and moves the map there. */
  goTo: (place: LngLat) => void;
  /** The same, if this text is coordinates. */
  goToTyped: (text: string) => void;
  /** What the map brings into view, and a key that changes whenever it should do so again. */
  view: { fit: ZoneMapProps["fit"]; key: string };
  data: MapOfDate | undefined;
  /** `data` is then still that of another date. */
  isLoading: boolean;
  failure: Error | undefined;
  retry: () => void;
  shown: ShownZones;
  nearest: NearestBay<Zone>[];
  hover: Hover;
}

/** Two whole numbers are more likely part of a name than coordinates. */
const placeIn = (text: string): LngLat | null => (text.includes(".") || text.includes("°") ? parsePlace(text) : null);

/** How far around a spot the map shows at least, in degrees: about a block. */
const LEAST_REACH = 0.001;

/** The spot is in the middle, with the bay that its answer names first in sight. */
function boundsAroundSpot([x, y]: LngLat, bay: NearestBay<Zone> | undefined): Bounds {
  const [bayX, bayY] = bay?.place ?? [x, y];
  const dx = Math.max(Math.abs(bayX - x), LEAST_REACH);
  const dy = Math.max(Math.abs(bayY - y), LEAST_REACH);
  return [x - dx, y - dy, x + dx, y + dy];
}

export function usePublicMap(): PublicMapState {
  const { timeZone } = useAgency();
  // A frame shares its history with the page around it, whose back button should leave that page.
  const step = { push: !useVisit().isEmbedded };
  const [search, setSearch] = useUrlState("q");
  const [type, setType] = useUrlState("type");
  const [jurisdiction, setJurisdiction] = useUrlState("jurisdiction");
  const [setId, setSetId] = useUrlState("set", step);
  const [atText, setAtText] = useUrlState("at");
  const [spotText, setSpotText] = useUrlState("spot", step);
  const [hiddenText, setHiddenText] = useUrlState("hide");
  const [zonesShown, setZonesShown] = useUrlState("zones");
  const [list, setList] = useUrlState("list");
  const [viewText] = useUrlState("map");
  const hover = useHover();
  const at = readMoment(atText, timeZone);
  const spot = readSpot(spotText);
  // The map goes to a spot that was typed or came in a link. One that was clicked is in view already.
  const [soughtSpot, setSoughtSpot] = useState(spot && !viewText ? { spotText, atText } : null);
  const hidden = useMemo(() => hiddenText.split(",").filter(Boolean), [hiddenText]);
  const { data, error, isLoading, mutate } = useMapOfDate(at, jurisdiction);

  const typed = useDeferredValue(search);
  const place = placeIn(typed);
  const words = place ? "" : typed;
  const listsZones = list === "zones" || Boolean(words || type || setId) || data?.hasPolicies === false;
  const isRulesOnly = !listsZones && zonesShown !== "all";
  const shown = useShownZones(data, { words, type, jurisdiction, setId, hidden, isRulesOnly });
  // A bay that is open on the last date's map may be closed on this one.
  const nearest = useNearestBays(isLoading ? undefined : data, spot, at);

  const filter = (value: string, set: (value: string) => void): Choice<string> => ({
    value,
    set(next) {
      setSpotText(null);
      setSoughtSpot(null);
      set(next);
    },
  });

  function listZones(isChosen: boolean): void {
    setList(isChosen ? "zones" : null);
    if (!isChosen) for (const clear of [setSearch, setType, setSetId]) clear(null);
  }

  function goTo(to: LngLat): void {
    setSearch(null);
    setSoughtSpot({ spotText: writeSpot(to), atText });
    setSpotText(writeSpot(to));
  }

  // The view follows the search and not the date, so that one place can be watched over time.
  const key = `${words} ${type} ${jurisdiction} ${setId}`;

  function target(): ZoneMapProps["fit"] {
    if (!soughtSpot && (words || type || setId)) return "zones";
    if (!soughtSpot) return jurisdiction ? (shown.boundary?.bounds ?? "zones") : "city";
    const isStillSought = spotText === soughtSpot.spotText && atText === soughtSpot.atText;
    return spot && isStillSought ? boundsAroundSpot(spot, nearest[0]) : null;
  }

  return {
    search: filter(search, setSearch),
    type: filter(type, setType),
    jurisdiction: filter(jurisdiction, setJurisdiction),
    openSet: setSetId,
    at: { value: at, set: (next) => setAtText(next === null ? null : writeMoment(next, timeZone)) },
    spot: { value: spot, set: (next) => setSpotText(next && writeSpot(next)) },
    hidden: { value: hidden, set: (next) => setHiddenText(next.join()) },
    showsUnruled: { value: zonesShown === "all", set: (isOn) => setZonesShown(isOn ? "all" : null) },
    listsZones: { value: listsZones, set: listZones },
    typed: { place, words },
    goTo,
    goToTyped(text) {
      const to = placeIn(text);
      if (to) goTo(to);
    },
    view: { fit: target(), key },
    data,
    isLoading,
    failure: error ?? data?.rulesError,
    retry: () => void mutate(),
    shown,
    nearest,
    hover,
  };
}
