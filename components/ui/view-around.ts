import type { Bounds } from "@/lib/geometry/types";
import type { MapView } from "./agency";

/** About the height of a map on a laptop, less a margin. */
const PIXELS = 560;
const CLOSEST_ZOOM = 18;

/** A view that holds these bounds, for a map whose size is not known yet. */
export function viewAround([west, south, east, north]: Bounds): MapView {
  const latitude = (south + north) / 2;
  const degrees = Math.max(east - west, (north - south) / Math.cos((latitude * Math.PI) / 180));
  const zoom = Math.log2((360 * PIXELS) / (256 * degrees));
  return { center: [(west + east) / 2, latitude], zoom: Math.min(CLOSEST_ZOOM, Math.max(1, Math.floor(zoom * 4) / 4)) };
}
