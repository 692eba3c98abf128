import L from "leaflet";
import { useEffect } from "react";
import { useMap } from "react-leaflet";

export type Painter = (context: CanvasRenderingContext2D, map: L.Map) => void;

export const MAP_FONT = '"Inter Variable", system-ui, sans-serif';

/** Paints in screen pixels on a canvas the size of the map, again whenever the view or the painter changes. */
export function usePainter(name: string, zIndex: number, paint: Painter): void {
  const map = useMap();
  useEffect(() => {
    const pane = map.getPane(name) ?? map.createPane(name);
    pane.style.zIndex = String(zIndex);
    pane.style.pointerEvents = "none";
    const canvas = L.DomUtil.create("canvas", "leaflet-zoom-hide", pane);
    canvas.style.position = "absolute";

    function repaint(): void {
      const { x: width, y: height } = map.getSize();
      const ratio = window.devicePixelRatio;
      Object.assign(canvas, { width: width * ratio, height: height * ratio });
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
      L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
      const context = canvas.getContext("2d");
      if (!context) return;
      context.scale(ratio, ratio);
      paint(context, map);
    }

    repaint();
    map.on("moveend resize", repaint);
    document.fonts.addEventListener("loadingdone", repaint);
    return () => {
      map.off("moveend resize", repaint);
      document.fonts.removeEventListener("loadingdone", repaint);
      canvas.remove();
    };
  }, [map, name, zIndex, paint]);
}
