import { useCallback, useSyncExternalStore } from "react";
import { useMap } from "react-leaflet";

/** The map's zoom. A listener alone would miss a fit that is made before it listens. */
export function useZoom(): number {
  const map = useMap();
  const listen = useCallback(
    (changed: () => void) => {
      map.on("zoomend", changed);
      return () => void map.off("zoomend", changed);
    },
    [map],
  );
  return useSyncExternalStore(listen, () => map.getZoom());
}
