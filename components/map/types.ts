import type { Geometry, MultiLineString, MultiPolygon } from "geojson";
import type { ReactNode } from "react";
import type { MapView } from "@/components/ui/agency";
import type { LineStyle } from "@/components/ui/swatch";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import type { Status } from "@/lib/lifecycle/status";

export interface MapZone {
  id: string;
  /** Its label and tooltip. An empty name gets neither. */
  name: string;
  geometry: Geometry | null;
  /** Decides its colour and line, unless `style` is given. */
  status?: Status;
  style?: LineStyle;
  /** A second line for its tooltip. */
  note?: string;
  /** It is named and can be pointed at, but is drawn only then, because the map's areas already show it. */
  isUnlined?: boolean;
  /** It is a thing on the ground, and not ground: its name and note are only for its tooltip. */
  isUnlabelled?: boolean;
  /** It gets no marker while it is too small to see, because another zone stands for it. */
  isUnmarked?: boolean;
  /** It is the ground around an operating area or some bays, which a map of a city need not open on. */
  isAroundOthers?: boolean;
  /** The zones that it is a new version of. Where the map shows them too, only one version is named. */
  prevIds?: readonly string[];
}

/** Ground with one meaning. A map's areas do not overlap. */
export interface MapArea {
  /** The second line of the tooltip, wherever the pointer is in it. */
  label: string;
  style: LineStyle;
  geometry: MultiPolygon;
  /** Its share of the borders: one that two areas have in common is drawn once. */
  border: MultiLineString;
}

export interface MapMarker {
  id: string;
  place: LngLat;
  /** Shown beside the marker. */
  label?: string;
  tone?: "error" | "warning" | "spot";
}

export interface LegendItem {
  label: string;
  style: LineStyle;
}

export interface ZoneMapProps {
  /** What the map shows, for a screen reader. */
  label: string;
  /** Keep the array and its items the same between renders (`useMemo`): only new items are drawn again. */
  zones: MapZone[];
  /** Drawn under the zones. Keep the array the same between renders. */
  areas?: MapArea[];
  selectedIds?: readonly string[];
  hoveredId?: string | null;
  onHover?: (id: string | null) => void;
  /**
   * `zoneIds` are the zones drawn at that place, smallest first. Enter on the focused map clicks its centre.
   * A click on a small zone's marker is one on the zone, and a click on a cluster of them zooms in instead.
   */
  onClick?: (click: { place: LngLat; zoneIds: string[]; shiftKey: boolean }) => void;
  /** Clicks are taken just where they are, whatever marker is there. */
  isPlacing?: boolean;
  /** Lets a box be dragged, and is given the zones that lie wholly inside it. */
  onBox?: (zoneIds: string[]) => void;
  /** What a cluster is called, where the map's zones are other things: "12 vehicles". */
  clusterName?: (count: number) => string;
  markers?: MapMarker[];
  legend?: LegendItem[];
  /** For a map of a few zones: where there is no basemap, the other zones in force stand in for one. */
  withNeighbours?: boolean;
  /**
   * What to bring into view, each time its value changes; a place is bounds with no size.
   * The default, "zones", fits the first zones that the map is given. "city" does too, unless they reach far beyond
   * the agency's boundary, or with none, beyond the detail. Null leaves the view alone.
   */
  fit?: Bounds | "zones" | "city" | null;
  /** Change it to fit again. */
  fitKey?: string | number;
  /** The pixels at the top that a fitted view leaves free, for what floats there on a wide screen. */
  topInset?: number;
  /** A place that stays in view when the map is made smaller, as a chosen spot does when its answer opens. */
  keepInView?: LngLat | null;
  /** Keeps the view in the address, where it wins over the first `fit`. For a page's main map. */
  viewInUrl?: boolean;
  /** Offers a Print button. For a page's main map. */
  isPrintable?: boolean;
  onViewChange?: (view: MapView) => void;
  /** Floats over the top left corner. */
  children?: ReactNode;
}
