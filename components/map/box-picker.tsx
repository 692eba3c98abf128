import L from "leaflet";
import { useEffect, useEffectEvent } from "react";
import { useMap } from "react-leaflet";
import { cornersOf, type PlacedZone } from "./placement";
import { ACCENT, useCanvas } from "./zone-layer";

const LEAST_DRAG_PIXELS = 5;

interface BoxPickerProps {
  placed: PlacedZone[];
  /** Any drag draws a box. Otherwise it takes Shift, and a plain drag moves the map. */
  isOn: boolean;
  onBox: (zoneIds: string[]) => void;
}

/** Lets the pointer drag a box, and tells which zones lie wholly inside it. */
export function BoxPicker({ placed, isOn, onBox }: BoxPickerProps): null {
  const map = useMap();
  const renderer = useCanvas("box", 460);
  const finish = useEffectEvent((box: L.LatLngBounds) => {
    const inside = placed.filter(({ bounds }) => box.contains(cornersOf(bounds)));
    onBox(inside.map(({ zone }) => zone.id));
  });

  useEffect(() => {
    const container = map.getContainer();
    let drag: { from: L.Point; corner: L.LatLng; box: L.Rectangle } | null = null;
    const listening = new AbortController();
    const options = { signal: listening.signal };

    function start(event: PointerEvent): void {
      if (event.button !== 0 || !(isOn || event.shiftKey)) return;
      const corner = map.mouseEventToLatLng(event);
      const style = { renderer, color: ACCENT, weight: 1.5, dashArray: [5, 4], fillOpacity: 0.08, interactive: false };
      drag = {
        from: map.mouseEventToContainerPoint(event),
        corner,
        box: L.rectangle(L.latLngBounds(corner, corner), style),
      };
    }

    function move(event: PointerEvent): void {
      if (!drag || drag.from.distanceTo(map.mouseEventToContainerPoint(event)) < LEAST_DRAG_PIXELS) return;
      drag.box.setBounds(L.latLngBounds(drag.corner, map.mouseEventToLatLng(event))).addTo(map);
    }

    function end(event: PointerEvent): void {
      if (drag && map.hasLayer(drag.box)) {
        drag.box.remove();
        // The browser follows a drag with a click, which would be taken for one on the map.
        const swallow = (click: Event): void => click.stopPropagation();
        window.addEventListener("click", swallow, true);
        setTimeout(() => window.removeEventListener("click", swallow, true));
        if (event.type === "pointerup") finish(drag.box.getBounds());
      }
      drag = null;
    }

    container.addEventListener("pointerdown", start, options);
    window.addEventListener("pointermove", move, options);
    window.addEventListener("pointerup", end, options);
    window.addEventListener("pointercancel", end, options);
    container.toggleAttribute("data-boxing", isOn);
    if (isOn) map.dragging.disable();
    return () => {
      listening.abort();
      drag?.box.remove();
      if (isOn) map.dragging.enable();
    };
  }, [map, renderer, isOn]);
  return null;
}
