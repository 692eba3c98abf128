import { useLocalStorage } from "@mantine/hooks";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { usePublishedZones } from "@/components/catalog/use-zones";
import type { MapZone } from "@/components/map/types";
import { api } from "@/components/ui/api";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { boundsMeet } from "@/lib/geometry/measure";
import { collect, geometriesOf, partsOf } from "@/lib/geometry/parts";
import type { Bounds, Shape } from "@/lib/geometry/types";
import type { SessionStore } from "../use-session";
import { layersOf, type ReferenceLayer } from "./layers";

// Past this many vertices in view, outlines are shown and nothing snaps to them: a snap to an outline would be wrong.
const MOST_EXACT_VERTICES = 250_000;
const PAN_PAUSE = 150;

export interface References {
  /** Every zone that is live or scheduled. */
  zones: OutlinedZone[];
  /** Every published zone, past ones too. */
  all: OutlinedZone[];
  layers: ReferenceLayer[];
  showLayer: (type: string, shown: boolean) => void;
  /** What the map draws. */
  drawn: MapZone[];
  /** Why zones in view cannot be snapped to yet. */
  gap: "loading" | "zoom-in" | "failed" | null;
  loadShapes: (ids: string[]) => Promise<Shape[]>;
}

/** The published zones around the draft. Those in view are loaded in full and given to the session to snap to. */
export function useReferences(store: SessionStore, view: Bounds | null): References {
  const { data, error } = usePublishedZones();
  const all = useMemo(() => data?.zones ?? [], [data?.zones]);
  const zones = useMemo(() => all.filter(({ status }) => status === "live" || status === "scheduled"), [all]);
  const [choices, setChoices] = useLocalStorage<[string, boolean][]>({
    key: "zonebook:reference-layers",
    defaultValue: [],
  });
  const layers = useMemo(() => layersOf(zones, new Map(choices)), [zones, choices]);
  const shown = useMemo(() => layers.flatMap((layer) => (layer.shown ? layer.zones : [])), [layers]);

  // A published shape never changes, so it is fetched once.
  const cache = useRef(new Map<string, Shape>());
  const [shapes, setShapes] = useState(() => new Map<string, Shape>());
  const loadShapes = useCallback(async (ids: string[]): Promise<Shape[]> => {
    const missing = ids.filter((id) => !cache.current.has(id));
    if (missing.length > 0) {
      const loaded = await api<Record<string, Shape>>("/api/geographies/shapes", { body: { ids: missing } });
      cache.current = new Map([...cache.current, ...Object.entries(loaded)]);
      setShapes(cache.current);
    }
    return ids.flatMap((id) => cache.current.get(id) ?? []);
  }, []);

  const wanted = useMemo(
    () => shown.filter(({ id, bounds }) => view && bounds && boundsMeet(bounds, view) && !shapes.has(id)),
    [shown, view, shapes],
  );
  const isTooMuch = wanted.reduce((sum, zone) => sum + zone.vertices, 0) > MOST_EXACT_VERTICES;
  const [failedFor, setFailedFor] = useState<OutlinedZone[] | null>(null);
  useEffect(() => {
    if (wanted.length === 0 || isTooMuch) return;
    const load = (): Promise<unknown> => loadShapes(wanted.map(({ id }) => id)).catch(() => setFailedFor(wanted));
    const timer = setTimeout(load, PAN_PAUSE);
    return () => clearTimeout(timer);
  }, [wanted, isTooMuch, loadShapes]);

  const drawn = useMemo(
    () =>
      shown.map(({ id, name, status, outline }): MapZone => {
        const shape = shapes.get(id);
        return { id, name, status, geometry: shape ? collect(geometriesOf(shape).flatMap(partsOf)) : outline };
      }),
    [shown, shapes],
  );
  useEffect(() => {
    const neighbours = drawn.flatMap(({ id, geometry }) => (shapes.has(id) ? partsOf(geometry) : []));
    store.update((session) => ({ ...session, neighbours }));
  }, [store, drawn, shapes]);

  const hasFailed = failedFor === wanted || (error && !data);
  const gap = hasFailed ? "failed" : isTooMuch ? "zoom-in" : !data || wanted.length > 0 ? "loading" : null;
  const showLayer = (type: string, isShown: boolean): void =>
    setChoices((before) => [...new Map(before).set(type, isShown)]);
  return { zones, all, layers, showLayer, drawn, gap, loadShapes };
}
