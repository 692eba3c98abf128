import type MapboxDraw from "@mapbox/mapbox-gl-draw";
import type { Map as MapLibreMap } from "maplibre-gl";
import { click, drag, drop, hover, letGo, type Pointer, press } from "../model/gestures";
import type { Session } from "../model/session";
import type { Scale } from "../model/snap";
import type { Store } from "../model/store";
import { PIXELS_PER_DEGREE } from "./overlays";

type DrawEvent = MapboxDraw.MapMouseEvent | MapboxDraw.MapTouchEvent;

const LEAST_DRAG = 4;

// Returned from a handler, this stops Draw repainting: the session's subscriber does that, and only on a change.
const SKIP_RENDER = true;

export function scaleAt(map: MapLibreMap, latitude: number): Scale {
  const eastward = PIXELS_PER_DEGREE * 2 ** map.getZoom();
  return [eastward, eastward / Math.cos((latitude * Math.PI) / 180)];
}

/**
 * The one Draw mode: it turns pointer events into gestures on the session. Draw's own modes keep their state inside
 * Draw, where neither undo nor snapping can reach it.
 */
export function sessionMode(map: MapLibreMap, store: Store<Session>): MapboxDraw.DrawCustomMode {
  let wasDragged = false;
  let following: AbortController | undefined;

  function pointerAt(x: number, y: number, keys: { altKey: boolean; shiftKey: boolean }): Pointer {
    const { lng, lat } = map.unproject([x, y]);
    const place: Pointer["place"] = [Math.max(-180, Math.min(180, lng)), lat];
    return { place, scale: scaleAt(map, lat), alt: keys.altKey, shift: keys.shiftKey };
  }
  const pointerOf = ({ point, originalEvent }: DrawEvent): Pointer => pointerAt(point.x, point.y, originalEvent);
  const isPrimary = ({ originalEvent }: DrawEvent): boolean =>
    "touches" in originalEvent ? originalEvent.touches.length <= 1 : originalEvent.button === 0;

  // On the window, because Draw misses a release outside the map and takes a quick drag of under 12 px for a click.
  function follow(start: { x: number; y: number }): void {
    following?.abort();
    following = new AbortController();
    const options = { signal: following.signal };
    const move = (event: PointerEvent): void => {
      const { left, top } = map.getCanvas().getBoundingClientRect();
      const x = event.clientX - left;
      const y = event.clientY - top;
      wasDragged ||= Math.hypot(x - start.x, y - start.y) >= LEAST_DRAG;
      if (wasDragged) store.update((session) => drag(session, pointerAt(x, y, event)));
    };
    const end = (event: PointerEvent): void => {
      following?.abort();
      store.update(wasDragged && event.type === "pointerup" ? drop : letGo);
    };
    window.addEventListener("pointermove", move, options);
    window.addEventListener("pointerup", end, options);
    window.addEventListener("pointercancel", end, options);
  }

  function onPress(_: unknown, event: DrawEvent): boolean {
    wasDragged = false;
    if (isPrimary(event)) store.update((session) => press(session, pointerOf(event)));
    if (store.get().grab) {
      event.preventDefault();
      follow(event.point);
    }
    return SKIP_RENDER;
  }

  function onClick(_: unknown, event: DrawEvent): boolean {
    if (!wasDragged && isPrimary(event)) store.update((session) => click(session, pointerOf(event)));
    return SKIP_RENDER;
  }

  return {
    onSetup: () => ({}),
    onMouseDown: onPress,
    onTouchStart: onPress,
    onClick,
    onTap: onClick,
    onMouseMove(_, event): boolean {
      store.update((session) => hover(session, pointerOf(event)));
      return SKIP_RENDER;
    },
    onMouseOut(): boolean {
      store.update((session) => hover(session, null));
      return SKIP_RENDER;
    },
    toDisplayFeatures: (_, feature, display) => display(feature),
  };
}
