import { useEffect, useState } from "react";
import { useMap } from "react-leaflet";

export function useZoom(): number {
  const map = useMap();
  const [zoom, setZoom] = useState(() => map.getZoom());
  useEffect(() => {
    const read = (): void => setZoom(map.getZoom());
    // The view may have been fitted between the render and this.
    read();
    map.on("zoomend", read);
    return () => void map.off("zoomend", read);
  }, [map]);
  return zoom;
}
