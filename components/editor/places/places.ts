import { z } from "zod";
import { searchZones } from "@/components/catalog/zone-search";
import { fetchElsewhere } from "@/components/ui/fetch-elsewhere";
import type { Zone } from "@/lib/geographies/zone";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { parsePlace } from "@/lib/words/place";
import { formatPlace } from "@/lib/words/units";

const MOST_ZONES = 6;
const MOST_ADDRESSES = 5;

export interface Place {
  name: string;
  note: string;
  bounds: Bounds;
}

export function findPlaces(query: string, zones: Zone[]): Place[] {
  const place = parsePlace(query);
  if (place) return [{ name: formatPlace(place), note: "Latitude, longitude", bounds: [...place, ...place] }];
  if (!query.trim()) return [];
  return searchZones(zones, query, "")
    .toSorted((a, b) => a.name.length - b.name.length)
    .flatMap(({ name, type, bounds }) => (bounds ? [{ name, note: geographyTypeLabel(type ?? "Zone"), bounds }] : []))
    .slice(0, MOST_ZONES);
}

const words = z.string().optional().catch(undefined);
const longitude = z.number().min(-180).max(180);
const latitude = z.number().min(-90).max(90);
const photonSchema = z.object({
  features: z.array(
    z.object({
      geometry: z.object({ coordinates: z.tuple([longitude, latitude]) }),
      properties: z.object({
        name: words,
        housenumber: words,
        street: words,
        city: words,
        state: words,
        extent: z.tuple([longitude, latitude, longitude, latitude]).optional().catch(undefined),
      }),
    }),
  ),
});

/** Asks a Photon-compatible geocoder, given either its root or its search address. */
export async function findAddresses(geocoderUrl: string, query: string, near: LngLat): Promise<Place[]> {
  const url = new URL(geocoderUrl);
  if (url.pathname === "/") url.pathname = "/api";
  for (const [key, value] of Object.entries({ q: query, limit: MOST_ADDRESSES, lon: near[0], lat: near[1] })) {
    url.searchParams.set(key, String(value));
  }
  const response = await fetchElsewhere(url);
  const { data } = photonSchema.safeParse(await response.json().catch(() => undefined));
  if (!data) throw new Error(`${url.host} does not answer as Photon does.`);
  return data.features
    .slice(0, MOST_ADDRESSES)
    .map(({ geometry: { coordinates }, properties: { name, housenumber, street, city, state, extent } }) => {
      const [first = query, ...rest] = [name, [housenumber, street].filter(Boolean).join(" "), city, state].filter(
        Boolean,
      );
      // Photon's extent runs from the north-west corner to the south-east.
      const bounds: Bounds = extent ? [extent[0], extent[3], extent[2], extent[1]] : [...coordinates, ...coordinates];
      return { name: first, note: rest.join(", "), bounds };
    });
}
