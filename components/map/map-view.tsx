import type L from "leaflet";
import { useEffect, useEffectEvent, useRef } from "react";
import { useMap, useMapEvent } from "react-leaflet";
import { useAgency } from "@/components/ui/agency";
import type { Bounds } from "@/lib/geometry/types";
import { boundsOfDetail, boundsOfZones, cornersOf, narrowedToCity } from "./placement";
import type { ZoneMapProps } from "./types";
import { noteViewInUrl, viewFromUrl } from "./view-in-url";

const PIN_MARGIN = 40;

export function fitBounds(map: L.Map, bounds: Bounds, topInset = 0): void {
  // The map may have been resized in this same render, before the observer below has heard of it.
  map.invalidateSize({ animate: false });
  const margin = Math.min(56, map.getSize().y / 10);
  const covered = matchMedia("(max-width: 48em)").matches ? 0 : Math.min(topInset, map.getSize().y / 4);
  map.fitBounds(cornersOf(bounds), {
    // The same below, so that what is fitted stays in the middle.
    padding: [margin, Math.max(margin, covered)],
    maxZoom: 18,
    animate: false,
  });
}

/** Moves the map when asked to, and tells the caller and the address where it is. */
export function ViewKeeper(props: ZoneMapProps): null {
  const { zones, fit = "zones", fitKey, topInset, keepInView, viewInUrl, onViewChange } = props;
  const map = useMap();
  const { boundary } = useAgency();
  const path = useRef(window.location.pathname);
  const urlWins = useRef(Boolean(viewInUrl && viewFromUrl()));
  const isFitting = useRef(false);

  useMapEvent("moveend", () => {
    const { lat, lng } = map.getCenter().wrap();
    const zoom = map.getZoom();
    onViewChange?.({ center: [Number(lng.toFixed(5)), Number(lat.toFixed(5))], zoom });
    if (!viewInUrl || window.location.pathname !== path.current) return;
    // A fitted view follows from the rest of the address, and suits any screen better than a fixed one.
    noteViewInUrl(isFitting.current ? null : { center: [lng, lat], zoom });
  });

  const hasTarget = typeof fit === "string" ? zones.some((zone) => zone.geometry) : fit !== null;
  const request = hasTarget ? `${fit} ${fitKey}` : null;
  const move = useEffectEvent(() => {
    const ofCity = (): Bounds | null =>
      boundary ? narrowedToCity(boundsOfZones(zones), boundary) : boundsOfDetail(zones);
    const bounds = fit === "city" ? ofCity() : fit === "zones" ? boundsOfZones(zones) : fit;
    isFitting.current = true;
    if (bounds && !urlWins.current) fitBounds(map, bounds, topInset);
    isFitting.current = false;
    urlWins.current = false;
  });
  useEffect(() => {
    if (request) move();
  }, [request]);

  const resize = useEffectEvent(() => {
    // A view that nobody chose stays out of the address, or a link to a spot would open on the whole city.
    isFitting.current = !viewFromUrl();
    const place: L.LatLngTuple | undefined = keepInView ? [keepInView[1], keepInView[0]] : undefined;
    const wasInView = place && map.getBounds().contains(place);
    map.invalidateSize({ animate: false });
    if (wasInView) map.panInside(place, { padding: [PIN_MARGIN, PIN_MARGIN], animate: false });
    isFitting.current = false;
  });
  useEffect(() => {
    const observer = new ResizeObserver(() => resize());
    observer.observe(map.getContainer());
    return () => observer.disconnect();
  }, [map]);

  return null;
}
