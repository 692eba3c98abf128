"use client";

import type { Geometry } from "geojson";
import { useMemo, useState } from "react";
import type { MapZone, ZoneMapProps } from "@/components/map/zone-map";
import { boundsOf } from "@/lib/geometry/measure";
import { collect } from "@/lib/geometry/parts";
import type { Bounds, LngLat } from "@/lib/geometry/types";

interface Focus {
  focusedId: string | undefined;
  hover: (id: string | null) => void;
  /** Selects a zone and brings it, or one place in it, into view. */
  show: (id: string, geometry: Geometry | null | undefined, place?: LngLat) => void;
  map: Pick<ZoneMapProps, "selectedIds" | "hoveredId" | "onHover" | "onClick" | "fit" | "fitKey">;
}

/** Ties a list to a map, which shows all of `zones` until one is asked for. */
export function useFocus(zones: Pick<MapZone, "geometry">[]): Focus {
  const [selectedIds, setSelectedIds] = useState<string[]>([]);
  const [hoveredId, hover] = useState<string | null>(null);
  const [asked, setAsked] = useState<{ among: unknown; bounds: Bounds | null; times: number }>();
  const whole = useMemo(() => boundsOf(collect(zones.flatMap(({ geometry }) => geometry ?? []))), [zones]);
  const show: Focus["show"] = (id, geometry, place) => {
    setSelectedIds([id]);
    setAsked({
      among: zones,
      bounds: place ? [...place, ...place] : boundsOf(geometry ?? null),
      times: (asked?.times ?? 0) + 1,
    });
  };
  return {
    focusedId: selectedIds[0],
    hover,
    show,
    map: {
      selectedIds,
      hoveredId,
      onHover: hover,
      onClick: ({ zoneIds }) => setSelectedIds(zoneIds.slice(0, 1)),
      fit: asked?.among === zones ? asked.bounds : whole,
      fitKey: asked?.times,
    },
  };
}
