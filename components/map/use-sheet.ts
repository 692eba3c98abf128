import L from "leaflet";
import { useEffect } from "react";

/** The map's box on paper, in pixels. It fits within the margins of both A4 and Letter. */
const SHEET = { x: 680, y: 430 };
const LONGEST_WAIT_FOR_TILES = 4000;

function tilesLoaded(map: L.Map): Promise<void> {
  return new Promise((resolve) => {
    let tiles: L.GridLayer | undefined;
    map.eachLayer((layer) => {
      if (layer instanceof L.GridLayer && layer.isLoading()) tiles = layer;
    });
    tiles?.once("load", () => resolve());
    setTimeout(resolve, tiles ? LONGEST_WAIT_FOR_TILES : 0);
  });
}

/** Draws what is in view again at the sheet's own size, so that labels keep theirs, and prints it. */
async function printSheet(map: L.Map): Promise<void> {
  const { style } = map.getContainer();
  if (style.width) return;
  const center = map.getCenter();
  const zoom = map.getZoom();
  const bounds = map.getBounds();
  Object.assign(style, { width: `${SHEET.x}px`, height: `${SHEET.y}px` });
  map.invalidateSize({ animate: false }).fitBounds(bounds, { animate: false });
  await tilesLoaded(map);
  function restore(): void {
    Object.assign(style, { width: "", height: "" });
    map.invalidateSize({ animate: false }).setView(center, zoom, { animate: false });
  }
  window.addEventListener("afterprint", restore, { once: true });
  window.print();
}

/**
 * Keeps a map ready for paper, and returns what a Print button does. The browser's own command does not wait for
 * tiles, so there the map keeps the size that it has on screen, and the stylesheet scales it to the sheet.
 */
export function useSheet(map: L.Map | null): () => void {
  useEffect(() => {
    if (!map) return;
    function noteSize(this: L.Map): void {
      const { x, y } = this.getSize();
      const style = this.getContainer().parentElement?.style;
      style?.setProperty("--map-width", `${x}px`);
      style?.setProperty("--map-height", `${y}px`);
      style?.setProperty("--sheet-scale", String(Math.min(SHEET.x / (x || 1), SHEET.y / (y || 1), 1.25)));
    }
    noteSize.call(map);
    map.on("resize", noteSize);
    return () => void map.off("resize", noteSize);
  }, [map]);
  return () => void (map && printSheet(map));
}
