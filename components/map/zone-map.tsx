"use client";

import dynamic from "next/dynamic";
import classes from "./map.module.css";
import type { ZoneMapProps } from "./types";

export type { LegendItem, MapArea, MapMarker, MapZone, ZoneMapProps } from "./types";

/** Always the same array, so that a map without zones is not drawn again. */
export const NO_ZONES: ZoneMapProps["zones"] = [];

/** For a page that is all map: fetches Leaflet while the page starts, and not once it has. */
export function preloadMap(): void {
  if (typeof window !== "undefined") void import("./leaflet-map");
}

/** The map to look at. It fills its parent, which needs a height. Leaflet cannot be loaded on the server. */
export const ZoneMap = dynamic<ZoneMapProps>(() => import("./leaflet-map"), {
  ssr: false,
  loading: () => <div className={classes.frame} />,
});
