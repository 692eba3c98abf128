import type { StreetLine } from "@/lib/streets/layer";
import "maplibre-gl/dist/maplibre-gl.css";
import MapboxDraw from "@mapbox/mapbox-gl-draw";
import type { Feature, Geometry } from "geojson";
import {
  type GeoJSONSource,
  getVersion,
  type IControl,
  Map as MapLibreMap,
  ScaleControl,
  setWorkerUrl,
} from "maplibre-gl";
import type { MapZone } from "@/components/map/types";
import type { Basemap, MapView } from "@/components/ui/agency";
import type { Bounds, Finding } from "@/lib/geometry/types";
import type { Units } from "@/lib/words/units";
import { handlesOf, type View } from "../model/handles";
import { type Scene, sceneOf } from "../model/scene";
import type { Session } from "../model/session";
import type { Store } from "../model/store";
import { scaleAt, sessionMode } from "./draw-mode";
import { addGuides } from "./guides";
import { ABOVE_BASEMAP, BASE_STYLE, DRAW_STYLES, type SourceName, TOP_LAYERS } from "./layers";
import { dotsOf, featureOf, graticuleOf, labelsOf } from "./overlays";

setWorkerUrl(`/maplibre/maplibre-gl-worker.mjs?v=${getVersion()}`);
Object.assign(MapboxDraw.constants.classes, {
  CANVAS: "maplibregl-canvas",
  CONTROL_BASE: "maplibregl-ctrl",
  CONTROL_PREFIX: "maplibregl-ctrl-",
  CONTROL_GROUP: "maplibregl-ctrl-group",
  ATTRIBUTION: "maplibregl-ctrl-attrib",
});

const BASEMAP = "basemap";

interface DrawMapOptions {
  container: HTMLElement;
  store: Store<Session>;
  start: MapView;
  units: Units;
  onView: (bounds: Bounds) => void;
  /** Null after a fit, which follows from the shape and suits any screen better than a fixed view. */
  onMove: (view: MapView | null) => void;
  onTile: (state: "loaded" | "failed") => void;
}

/** All that touches MapLibre and Draw. It paints the session, and feeds gestures back to it. */
export class DrawMap {
  private painted: Scene = { parts: [], editable: null, band: [], marks: [], cursor: "" };
  private paintGuides: (scene: Scene) => void;
  private unsubscribe: () => void;

  /** Rejects where there is no WebGL. */
  static async open(options: DrawMapOptions): Promise<DrawMap> {
    const map = new MapLibreMap({
      container: options.container,
      style: BASE_STYLE,
      center: options.start.center,
      zoom: options.start.zoom - 1,
      maxZoom: 21,
      maxPitch: 0,
      renderWorldCopies: false,
      attributionControl: false,
      dragRotate: false,
      doubleClickZoom: false,
      boxZoom: false,
      fadeDuration: 0,
      locale: { "Map.Title": "Map to draw on" },
    });
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    // The basemap comes later: Draw waits for the first load, which a slow tile server would hold up.
    await map.once("load");
    const draw = new MapboxDraw({
      displayControlsDefault: false,
      keybindings: false,
      boxSelect: false,
      userProperties: true,
      styles: DRAW_STYLES,
      modes: { session: sessionMode(map, options.store) },
      defaultMode: "session",
    });
    return new DrawMap(map, draw, options);
  }

  private constructor(
    private map: MapLibreMap,
    private draw: MapboxDraw,
    { store, units, onView, onMove, onTile }: DrawMapOptions,
  ) {
    // Draw is typed against Mapbox's map, whose interface MapLibre shares.
    map.addControl(draw as unknown as IControl);
    for (const layer of TOP_LAYERS) map.addLayer(layer);
    this.paintGuides = addGuides(map);
    map.addControl(new ScaleControl({ unit: units }), "bottom-left");
    // Escape backs out of a sketch, and must not also close a dialog that holds the map.
    map.getCanvas().dataset.mantineStopPropagation = "true";

    const settle = (): void => {
      const view = this.view();
      this.fill("graticule", graticuleOf(view));
      this.paintHandles();
      onView(view.bounds);
    };
    map.on("moveend", (event) => {
      settle();
      onMove("isFit" in event ? null : { center: map.getCenter().toArray(), zoom: map.getZoom() + 1 });
    });
    map.on("sourcedata", (event) => event.sourceId === BASEMAP && event.tile && onTile("loaded"));
    map.on("error", (event) =>
      "sourceId" in event && event.sourceId === BASEMAP ? onTile("failed") : console.error(event.error),
    );
    this.unsubscribe = store.subscribe(() => this.paint(sceneOf(store.get())));
    this.paint(sceneOf(store.get()));
    settle();
  }

  close(): void {
    this.unsubscribe();
    this.map.remove();
  }

  zoomBy(levels: number): void {
    this.map.zoomTo(this.map.getZoom() + levels, { duration: 200 });
  }

  jumpTo({ center, zoom }: MapView): void {
    this.map.jumpTo({ center, zoom: zoom - 1 });
  }

  fit(bounds: Bounds): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    const padding = Math.min(110, clientWidth / 4, clientHeight / 4);
    this.map.fitBounds(bounds, { padding, maxZoom: 18, animate: false }, { isFit: true });
  }

  showBasemap(basemap: Basemap | null): void {
    if (this.map.getLayer(BASEMAP)) this.map.removeLayer(BASEMAP).removeSource(BASEMAP);
    if (!basemap) return;
    const tiles = [basemap.url.replace("{s}", "a").replace("{-y}", "{y}")];
    const scheme = basemap.url.includes("{-y}") ? "tms" : "xyz";
    const isBusy = basemap.url.includes("openstreetmap");
    this.map.addSource(BASEMAP, { type: "raster", tiles, scheme, tileSize: 256, maxzoom: basemap.maxZoom });
    const paint = isBusy ? { "raster-saturation": -0.65, "raster-brightness-min": 0.15 } : {};
    this.map.addLayer({ id: BASEMAP, type: "raster", source: BASEMAP, paint }, ABOVE_BASEMAP);
  }

  showBoundary(boundary: Geometry | null): void {
    this.fill("boundary", boundary ? [featureOf(boundary)] : []);
  }

  showReferences(zones: MapZone[]): void {
    this.fill(
      "references",
      zones.flatMap(({ geometry }) => (geometry ? [featureOf(geometry)] : [])),
    );
    this.fill("labels", labelsOf(zones));
  }

  showStreets(streets: StreetLine[]): void {
    this.fill(
      "streets",
      streets.map(({ name, line }) => featureOf({ type: "LineString", coordinates: line }, { name })),
    );
  }

  showFindings(findings: Finding[]): void {
    this.fill(
      "findings",
      dotsOf(findings.flatMap(({ place, severity }) => (place ? [{ place, kind: severity }] : []))),
    );
  }

  private view(): View {
    const bounds = this.map.getBounds().toArray().flat() as Bounds;
    return { bounds, scale: scaleAt(this.map, this.map.getCenter().lat) };
  }

  private fill(source: SourceName, features: Feature[]): void {
    this.map.getSource<GeoJSONSource>(source)?.setData({ type: "FeatureCollection", features });
  }

  /** Hands Draw only what changed, so that a large part is not copied and tiled again on every pointer move. */
  private paint(scene: Scene): void {
    const before = this.painted;
    this.painted = scene;
    const features = scene.parts.flatMap(({ part, role }, index) => {
      const old = before.parts[index];
      return old?.part === part && old.role === role ? [] : [{ ...featureOf(part, { role }), id: `part-${index}` }];
    });
    const gone = before.parts.map((_, index) => `part-${index}`).slice(scene.parts.length);
    if (features.length > 0) this.draw.add({ type: "FeatureCollection", features });
    if (gone.length > 0) this.draw.delete(gone);
    if (scene.editable !== before.editable) this.paintHandles();
    this.paintGuides(scene);
    this.map.getCanvas().style.cursor = scene.cursor;
  }

  private paintHandles(): void {
    const { editable } = this.painted;
    this.fill("handles", editable ? dotsOf(handlesOf(editable, this.view())) : []);
  }
}
