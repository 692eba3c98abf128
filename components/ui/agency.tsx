"use client";

import type { Geometry } from "geojson";
import { createContext, type ReactNode, useContext, useMemo } from "react";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import type { StaffPlaces } from "@/lib/jurisdictions/staff-places";
import type { ProviderName } from "@/lib/providers/names";
import type { Settings, UndatedSettings } from "@/lib/settings/schema";
import type { TimeZones } from "@/lib/words/time-zones";
import { setAgencyLocale } from "./formats";
import { viewAround } from "./view-around";

export type Basemap = Settings["basemaps"][number];

/** Its zoom is in Leaflet's 256-pixel tiles. MapLibre's zoom for the same view is one less. */
export type MapView = Settings["homeView"];

export interface Agency extends UndatedSettings {
  /** With its history, so that each date is shown and read in the zone that is in force then. */
  timeZone: TimeZones;
  providers: ProviderName[];
  /** The outline of the agency's area, which every map draws as its backdrop. */
  boundary: Geometry | null;
  /** For staff who are limited to one jurisdiction, whose boundary then stands for the agency's. */
  cityName?: string;
  /** The address of its own logo. */
  logo: string | null;
  /** It was set up with the sample city, so nothing in it binds anyone. */
  isSample: boolean;
}

const AgencyContext = createContext<Agency | null>(null);

export function AgencyProvider({ agency, children }: { agency: Agency; children: ReactNode }): ReactNode {
  setAgencyLocale(agency.locale);
  return <AgencyContext value={agency}>{children}</AgencyContext>;
}

/** Maps within it open on these bounds, in place of the agency's home view. */
export function HomeArea({ bounds, children }: { bounds: Bounds | null; children: ReactNode }): ReactNode {
  const agency = useAgency();
  const moved = useMemo(() => (bounds ? { ...agency, homeView: viewAround(bounds) } : agency), [agency, bounds]);
  return <AgencyContext value={moved}>{children}</AgencyContext>;
}

/** Screens within it go by this city's name, and their maps open on it and draw its boundary. */
export function OwnCity({ city, children }: Pick<StaffPlaces, "city"> & { children: ReactNode }): ReactNode {
  const agency = useAgency();
  const own = useMemo(() => {
    if (!city) return agency;
    const bounds = boundsOf(city.boundary);
    const homeView = bounds ? viewAround(bounds) : agency.homeView;
    return { ...agency, cityName: city.name, boundary: city.boundary, homeView };
  }, [agency, city]);
  return <AgencyContext value={own}>{children}</AgencyContext>;
}

/** After changing the settings, `refreshPage()` brings this up to date. */
export function useAgency(): Agency {
  const agency = useContext(AgencyContext);
  if (!agency) throw new Error("useAgency needs an AgencyProvider above it");
  return agency;
}
