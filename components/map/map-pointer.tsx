import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type L from "leaflet";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useMapEvents } from "react-leaflet";
import { useWords } from "@/components/ui/words";
import type { LngLat } from "@/lib/geometry/types";

import { type Cluster, clusterAt } from "./clusters";
import classes from "./map.module.css";
import { cornersOf, labelSpot, type PlacedZone, zonesAt } from "./placement";
import type { MapArea, MapZone, ZoneMapProps } from "./types";

const REACH_PIXELS = 7;
const LAST_PARTING_ZOOM = 19;

interface MapPointerProps extends Pick<ZoneMapProps, "onClick" | "areas" | "isPlacing" | "clusterName"> {
  placed: PlacedZone[];
  onHover: (id: string | null) => void;
}

/** Turns the pointer and the Enter key into hovers and clicks, and names the zone under the pointer. */
export function MapPointer({ placed, areas, isPlacing, clusterName, onHover, onClick }: MapPointerProps): ReactNode {
  const [tip, setTip] = useState<{ zone: MapZone; at: L.Point; area?: MapArea } | null>(null);
  const { t } = useWords();
  const hovered = useRef<string | null>(null);

  function find(at: L.LatLng): { place: LngLat; zones: MapZone[]; cluster?: Cluster } {
    const { lng, lat } = at.wrap();
    const reach = (REACH_PIXELS * 360) / (256 * 2 ** map.getZoom());
    const marker = isPlacing ? undefined : clusterAt(map, placed, map.latLngToContainerPoint(at));
    const [only, ...others] = new Set(marker?.members);
    if (!marker || !only) return { place: [lng, lat], zones: zonesAt(placed, [lng, lat], reach) };
    // Zones that lie on one spot never come apart, however far the map zooms in.
    const canPart = others.length > 0 && map.getZoom() < LAST_PARTING_ZOOM;
    const place = labelSpot(only).place;
    const zones = [...new Set([only.zone, ...others.map(({ zone }) => zone), ...zonesAt(placed, place, reach)])];
    return { place, zones, cluster: canPart ? marker : undefined };
  }

  function hover(next: typeof tip): void {
    setTip(next);
    const id = next?.zone.id || null;
    if (id !== hovered.current) onHover(id);
    hovered.current = id;
  }

  function click(at: L.LatLng, shiftKey: boolean): void {
    const { place, zones, cluster } = find(at);
    if (cluster) {
      const [west, south, east, north] = cluster.bounds;
      const fitting = map.getBoundsZoom(cornersOf(cluster.bounds)) - 1;
      const zoom = Math.min(Math.max(fitting, map.getZoom() + 1), LAST_PARTING_ZOOM);
      map.setView([(south + north) / 2, (west + east) / 2], zoom);
    } else onClick?.({ place, zoneIds: zones.map(({ id }) => id), shiftKey });
  }

  const map = useMapEvents({
    mousemove({ latlng, containerPoint, originalEvent }) {
      if (originalEvent.buttons) return hover(null);
      const { place, zones, cluster } = find(latlng);
      if (cluster) {
        const count = new Set(cluster.members).size;
        const name = clusterName?.(count) ?? t("common.zones", { count });
        return hover({ zone: { id: "", name, note: t("map.clickToZoom"), geometry: null }, at: containerPoint });
      }
      const zone = zones.find(({ name }) => name);
      const area =
        zone && !zone.isUnlabelled ? areas?.find(({ geometry }) => booleanPointInPolygon(place, geometry)) : undefined;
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

  useEffect(() => void map.getContainer().toggleAttribute("data-placing", Boolean(isPlacing)), [map, isPlacing]);

  if (!tip) return null;
  const { zone, area, at } = tip;
  const size = map.getSize();
  const note = area?.label ?? zone.note ?? (zone.status && t(`status.${zone.status}`));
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
