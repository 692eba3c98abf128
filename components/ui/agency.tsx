"use client";

import type { Geometry } from "geojson";
import { createContext, type ReactNode, useContext } from "react";
import type { Settings } from "@/lib/settings/schema";

export type Basemap = Settings["basemaps"][number];

/** Its zoom is in Leaflet's 256-pixel tiles. MapLibre's zoom for the same view is one less. */
export type MapView = Settings["homeView"];

export interface Agency extends Settings {
  /** The outline of the agency's area, which every map draws as its backdrop. */
  boundary: Geometry | null;
}

const AgencyContext = createContext<Agency | null>(null);

export function AgencyProvider({ agency, children }: { agency: Agency; children: ReactNode }): ReactNode {
  return <AgencyContext value={agency}>{children}</AgencyContext>;
}

/** After changing the settings, `router.refresh()` brings this up to date. */
export function useAgency(): Agency {
  const agency = useContext(AgencyContext);
  if (!agency) throw new Error("useAgency needs an AgencyProvider above it");
  return agency;
}
