"use client";

import type { Geometry } from "geojson";
import { createContext, type ReactNode, useContext } from "react";
import type { LngLat } from "@/lib/geometry/types";
import type { Units } from "@/lib/words/units";

export interface Basemap {
  name: string;
  url: string;
  attribution: string;
  maxZoom: number;
}

export interface MapView {
  center: LngLat;
  /** In Leaflet's 256-pixel tiles. MapLibre's zoom for the same view is one less. */
  zoom: number;
}

/** The settings that screens need. */
export interface Agency {
  agencyName: string;
  timeZone: string;
  units: Units;
  currency: string;
  homeView: MapView;
  basemaps: Basemap[];
  geocoderUrl: string | null;
  providers: { id: string; name: string }[];
  pollSeconds: number;
  requireSecondPerson: boolean;
  boundaryId: string | null;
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
