import { useLocalStorage } from "@mantine/hooks";
import { useEffect, useState } from "react";
import { useStreetLayers } from "@/components/catalog/use-street-layers";
import { api } from "@/components/ui/api";
import { useLoad } from "@/components/ui/use-load";
import type { Part } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import type { StreetLine } from "@/lib/streets/layer";
import type { SessionStore } from "../use-session";

/** In degrees of latitude, about 7 km. In a taller view, every click would be within reach of some street. */
const TALLEST_VIEW = 0.06;
/** A view is rounded outward to this many steps a degree, so that a small pan loads nothing. */
const STEPS = 200;

const NO_LINES: StreetLine[] = [];

export interface StreetLines {
  lines: StreetLine[];
  shown: boolean;
  show: (shown: boolean) => void;
  /** Why the streets in view cannot be snapped to yet. */
  gap: "loading" | "zoom-in" | "failed" | null;
}

function queryFor([west, south, east, north]: Bounds): string {
  const down = (degrees: number): number => Math.floor(degrees * STEPS) / STEPS;
  const up = (degrees: number): number => Math.ceil(degrees * STEPS) / STEPS;
  return `west=${down(west)}&south=${down(south)}&east=${up(east)}&north=${up(north)}`;
}

/** The centrelines in view, which are also given to the session to snap to. */
export function useStreetLines(store: SessionStore, view: Bounds | null): StreetLines {
  const [shown, show] = useLocalStorage({ key: "zonebook:streets-shown", defaultValue: true });
  const layerIds = useStreetLayers().data?.layers.map(({ id }) => id) ?? [];
  const isWanted = shown && layerIds.length > 0 && view !== null;
  const query = isWanted && view[3] - view[1] <= TALLEST_VIEW ? queryFor(view) : null;
  const { value, error } = useLoad(query && `${query} ${layerIds}`, (signal) =>
    api<{ patches: StreetLine[][] | null }>(`/api/streets/lines?${query}`, { signal }),
  );

  // Those of the last view stay until the next have come.
  const [lines, setLines] = useState(NO_LINES);
  useEffect(() => {
    if (query === null || value) setLines(value?.patches?.flat() ?? NO_LINES);
  }, [query, value]);
  useEffect(() => {
    const streets = lines.map(({ line }): Part => ({ type: "LineString", coordinates: line }));
    store.update((session) => ({ ...session, streets }));
  }, [store, lines]);

  function findGap(): StreetLines["gap"] {
    if (!isWanted) return null;
    if (query === null || value?.patches === null) return "zoom-in";
    if (error) return "failed";
    return value ? null : "loading";
  }
  return { lines, shown, show, gap: findGap() };
}
