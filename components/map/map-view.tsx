import type L from "leaflet";
import { useEffect, useEffectEvent, useRef } from "react";
import { useMap, useMapEvent } from "react-leaflet";
import { useAgency } from "@/components/ui/agency";
import type { Bounds } from "@/lib/geometry/types";
import { boundsOfZones, narrowedToCity } from "./placement";
import type { ZoneMapProps } from "./types";
import { noteViewInUrl, viewFromUrl } from "./view-in-url";

export function fitBounds(map: L.Map, [west, south, east, north]: Bounds): void {
  // The map may have been resized in this same render, before the observer below has heard of it.
  map.invalidateSize({ animate: false });
  const margin = Math.min(56, map.getSize().y / 10);
  map.fitBounds(
    [
      [south, west],
      [north, east],
    ],
    { padding: [margin, margin], maxZoom: 18, animate: false },
  );
}

type ViewProps = Pick<ZoneMapProps, "zones" | "fit" | "fitKey" | "viewInUrl" | "onViewChange">;

/** Moves the map when asked to, and tells the caller and the address where it is. */
export function ViewKeeper({ zones, fit = "zones", fitKey, viewInUrl, onViewChange }: ViewProps): null {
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
    const bounds =
      typeof fit === "string" ? narrowedToCity(boundsOfZones(zones), fit === "city" ? boundary : null) : fit;
    isFitting.current = true;
    if (bounds && !urlWins.current) fitBounds(map, bounds);
    isFitting.current = false;
    urlWins.current = false;
  });
  useEffect(() => {
    if (request) move();
  }, [request]);

  useEffect(() => {
    const observer = new ResizeObserver(() => map.invalidateSize({ animate: false }));
    observer.observe(map.getContainer());
    return () => observer.disconnect();
  }, [map]);

  return null;
}
