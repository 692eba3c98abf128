import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type L from "leaflet";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useMapEvents } from "react-leaflet";
import { STATUSES } from "@/components/ui/status";
import type { LngLat } from "@/lib/geometry/types";
import { dottedPlaceAt } from "./area-dots";
import classes from "./map.module.css";
import { type PlacedZone, zonesAt } from "./placement";
import type { MapArea, MapZone, ZoneMapProps } from "./types";

const REACH_PIXELS = 7;

interface MapPointerProps extends Pick<ZoneMapProps, "onClick" | "areas"> {
  placed: PlacedZone[];
  onHover: (id: string | null) => void;
}

/** Turns the pointer and the Enter key into hovers and clicks, and names the zone under the pointer. */
export function MapPointer({ placed, areas, onHover, onClick }: MapPointerProps): ReactNode {
  const [tip, setTip] = useState<{ zone: MapZone; at: L.Point; area?: MapArea } | null>(null);
  const hovered = useRef<string | null>(null);

  function find(at: L.LatLng): { place: LngLat; zones: MapZone[] } {
    const { lng, lat } = at.wrap();
    const reach = (REACH_PIXELS * 360) / (256 * 2 ** map.getZoom());
    const place = (areas && dottedPlaceAt(map, areas, map.latLngToContainerPoint(at))) ?? [lng, lat];
    return { place, zones: zonesAt(placed, place, reach) };
  }

  function hover(next: typeof tip): void {
    setTip(next);
    const id = next?.zone.id ?? null;
    if (id !== hovered.current) onHover(id);
    hovered.current = id;
  }

  function click(at: L.LatLng, shiftKey: boolean): void {
    const { place, zones } = find(at);
    onClick?.({ place, zoneIds: zones.map(({ id }) => id), shiftKey });
  }

  const map = useMapEvents({
    mousemove({ latlng, containerPoint, originalEvent }) {
      if (originalEvent.buttons) return hover(null);
      const { place, zones } = find(latlng);
      const zone = zones.find(({ name }) => name);
      const area = zone && areas?.find(({ geometry }) => booleanPointInPolygon(place, geometry));
      hover(zone ? { zone, area, at: containerPoint } : null);
    },
    mouseout: () => hover(null),
    movestart: () => hover(null),
    click: ({ latlng, originalEvent }) => click(latlng, originalEvent.shiftKey),
    mousedown: () => map.getContainer().removeAttribute("data-keyed"),
    keyup: () => map.getContainer().setAttribute("data-keyed", ""),
    keydown({ originalEvent }) {
      if (originalEvent.key === "Enter") click(map.getCenter(), originalEvent.shiftKey);
      if (originalEvent.key === "Escape") hover(null);
    },
  });

  const isClickable = Boolean(onClick);
  useEffect(() => void map.getContainer().toggleAttribute("data-clickable", isClickable), [map, isClickable]);

  if (!tip) return null;
  const { zone, area, at } = tip;
  const size = map.getSize();
  const note = area?.label ?? zone.note ?? (zone.status && STATUSES[zone.status].label);
  const across = at.x > size.x / 2 ? { right: size.x - at.x + 12 } : { left: at.x + 14 };
  const down = at.y > size.y - 90 ? { bottom: size.y - at.y + 10 } : { top: at.y + 14 };
  return createPortal(
    <div className={classes.tip} role="tooltip" style={{ ...across, ...down }}>
      <strong>{zone.name}</strong>
      {note}
    </div>,
    map.getContainer(),
  );
}
