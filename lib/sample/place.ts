import { IANAZone } from "luxon";
import type { App } from "@/lib/app";
import { findBoundary } from "@/lib/geographies/boundary";
import { centreOf } from "@/lib/geometry/measure";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { LEAST_ZOOM } from "@/lib/imports/agency-area";
import type { Settings } from "@/lib/settings/schema";
// From zone.tab of the IANA time zone database (2025b, public domain), without the polar stations.
import CITIES from "./time-zone-cities.json";

/** For a time zone that is named after no city, such as UTC. */
const WASHINGTON: LngLat = [-77.035, 38.905];
/** From a city's middle to the edge of its map. */
const CITY_DEGREES = 0.05;

/** The set-up page's map opens on the Sahara, so a view there was only zoomed into, and never moved to a city. */
export function isChosenView({ center: [longitude, latitude], zoom }: Settings["homeView"]): boolean {
  const isInSahara = longitude > -13 && longitude < 30 && latitude > 17.5 && latitude < 29;
  return zoom >= LEAST_ZOOM && !isInSahara;
}

/** One time zone has several names, such as Asia/Calcutta and Asia/Kolkata, or US/Eastern and America/New_York. */
function canonicalName(timeZone: string): string {
  return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
}

/** Each time zone is looked up once, since every page may ask and a search takes many milliseconds. */
const foundCities = new Map<string, LngLat | undefined>();

function findCity(timeZone: string): LngLat | undefined {
  if (foundCities.has(timeZone)) return foundCities.get(timeZone);
  const wanted = canonicalName(timeZone);
  // An older Node does not know the newest time zones.
  const isWanted = (name: string): boolean => IANAZone.isValidZone(name) && canonicalName(name) === wanted;
  const city = Object.entries(CITIES).find(([name]) => isWanted(name))?.[1] as LngLat | undefined;
  foundCities.set(timeZone, city);
  return city;
}

export function cityOfTimeZone(timeZone: string): LngLat {
  return findCity(timeZone) ?? WASHINGTON;
}

/** Where maps open with no home view and no boundary. It is a guess, so it is never stored: a boundary must win over it. */
export function areaOfTimeZone(timeZone: string): Bounds | null {
  const city = findCity(timeZone);
  if (!city) return null;
  const [longitude, latitude] = city;
  return [longitude - CITY_DEGREES, latitude - CITY_DEGREES, longitude + CITY_DEGREES, latitude + CITY_DEGREES];
}

/** The middle of the sample city: the home view, or else a boundary imported before set-up, or the time zone's city. */
export async function samplePlace(app: App, homeView: Settings["homeView"], timeZone: string): Promise<LngLat> {
  if (isChosenView(homeView)) return homeView.center;
  const bounds = (await findBoundary(app))?.bounds;
  return bounds ? centreOf(bounds) : cityOfTimeZone(timeZone);
}
