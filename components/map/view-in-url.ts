import type { MapView } from "@/components/ui/agency";
import { noteInUrl } from "@/components/ui/url-state";

/** The view named in the address as `map=zoom_latitude_longitude`. */
export function viewFromUrl(): MapView | null {
  const parts = new URLSearchParams(window.location.search).get("map")?.split("_").map(Number) ?? [];
  const [zoom = Number.NaN, latitude = Number.NaN, longitude = Number.NaN] = parts;
  const isSound = zoom >= 0 && zoom <= 22 && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  return isSound ? { center: [longitude, latitude], zoom } : null;
}

export function noteViewInUrl(view: MapView | null): void {
  noteInUrl({
    map: view && `${Number(view.zoom.toFixed(2))}_${view.center[1].toFixed(5)}_${view.center[0].toFixed(5)}`,
  });
}
