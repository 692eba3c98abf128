import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from "maplibre-gl";
import { STATUSES } from "@/components/ui/status";
import { theme } from "@/components/ui/theme";

const ACCENT = theme.colors?.accent?.[7] ?? "blue";
const MUTED = STATUSES.draft.color;
const FONT = ["Inter Variable"];

const SOURCES = ["boundary", "graticule", "streets", "references", "labels", "handles", "findings"] as const;
export type SourceName = (typeof SOURCES)[number];

const is = (property: string, value: string): ExpressionSpecification => ["==", ["get", property], value];
const isPoint: ExpressionSpecification = ["==", ["geometry-type"], "Point"];
const isPolygon: ExpressionSpecification = ["==", ["geometry-type"], "Polygon"];

/** The basemap goes just below this layer. */
export const ABOVE_BASEMAP = "boundary-line";

/** With no `glyphs` address, MapLibre draws labels in the page's own font. */
export const BASE_STYLE: StyleSpecification = {
  version: 8,
  sources: Object.fromEntries(
    SOURCES.map((name) => [name, { type: "geojson", data: { type: "FeatureCollection", features: [] } }]),
  ),
  layers: [
    { id: "boundary-fill", type: "fill", source: "boundary", paint: { "fill-color": "#fdfdfc" } },
    { id: "graticule", type: "line", source: "graticule", paint: { "line-color": MUTED, "line-opacity": 0.1 } },
    // A basemap names the streets itself, and covers these.
    {
      id: "street-label",
      type: "symbol",
      source: "streets",
      layout: {
        "symbol-placement": "line",
        "text-field": ["get", "name"],
        "text-font": FONT,
        "text-size": 10.5,
        "text-offset": [0, -0.7],
      },
      paint: { "text-color": "#5f6778" },
    },
    { id: ABOVE_BASEMAP, type: "line", source: "boundary", paint: { "line-color": "#868e9e", "line-width": 1.5 } },
    { id: "street-line", type: "line", source: "streets", paint: { "line-color": "#a3aab8", "line-width": 1 } },
    {
      id: "reference-fill",
      type: "fill",
      source: "references",
      filter: isPolygon,
      paint: { "fill-color": STATUSES.live.color, "fill-opacity": 0.015 },
    },
    // Keeps the thin lines readable over aerial photos.
    {
      id: "reference-casing",
      type: "line",
      source: "references",
      minzoom: 13,
      paint: { "line-color": "#fff", "line-opacity": 0.5, "line-width": 3 },
    },
    {
      id: "reference-line",
      type: "line",
      source: "references",
      paint: {
        "line-color": STATUSES.live.color,
        // From afar, hundreds of borders at full strength would drown the draft.
        "line-opacity": ["interpolate", ["linear"], ["zoom"], 10, 0.3, 14, 0.7],
        "line-width": 1,
      },
    },
    {
      id: "reference-label",
      type: "symbol",
      source: "labels",
      filter: [">=", ["zoom"], ["get", "fromZoom"]],
      layout: { "text-field": ["get", "name"], "text-font": FONT, "text-size": 11.5, "text-max-width": 8 },
      paint: { "text-color": "#0f5a53", "text-halo-color": "#fff", "text-halo-width": 1.5 },
    },
  ],
};

const isBefore = is("user_role", "before");
const isSketch = is("user_role", "sketch");
const round = { "line-join": "round", "line-cap": "round" } as const;

/** Draw adds each of these twice, for its hot and cold sources. Its own theme does not load in MapLibre. */
export const DRAW_STYLES = [
  {
    id: "draft-fill",
    type: "fill",
    filter: isPolygon,
    paint: {
      "fill-color": ["case", isBefore, MUTED, ACCENT],
      "fill-opacity": ["match", ["get", "user_role"], "before", 0.08, "sketch", 0.12, "plain", 0.14, 0.2],
    },
  },
  {
    id: "draft-casing",
    type: "line",
    filter: ["!", isBefore],
    layout: round,
    paint: { "line-color": "#fff", "line-width": 4.5, "line-opacity": 0.8 },
  },
  {
    id: "draft-dashes",
    type: "line",
    filter: ["any", isBefore, isSketch],
    paint: {
      "line-color": ["case", isBefore, MUTED, ACCENT],
      "line-width": ["case", isBefore, 1.2, 2],
      "line-dasharray": [3, 2],
    },
  },
  {
    id: "draft-line",
    type: "line",
    filter: ["!", ["any", isBefore, isSketch]],
    layout: round,
    paint: { "line-color": ACCENT, "line-width": ["case", is("user_role", "plain"), 1.8, 2.5] },
  },
  { id: "draft-point", type: "circle", filter: isPoint, paint: { "circle-color": ACCENT, "circle-radius": 6 } },
];

export const TOP_LAYERS: LayerSpecification[] = [
  {
    id: "findings",
    type: "circle",
    source: "findings",
    paint: {
      "circle-radius": 11,
      "circle-color": ["case", is("kind", "error"), "#d92d20", "#d97706"],
      "circle-opacity": 0.25,
      "circle-stroke-color": ["case", is("kind", "error"), "#d92d20", "#d97706"],
      "circle-stroke-width": 2,
    },
  },
  {
    id: "handles",
    type: "circle",
    source: "handles",
    paint: {
      "circle-radius": ["case", is("kind", "vertex"), 4, 3],
      "circle-color": ["case", is("kind", "vertex"), "#fff", ACCENT],
      "circle-stroke-color": ["case", is("kind", "vertex"), ACCENT, "#fff"],
      "circle-stroke-width": ["case", is("kind", "vertex"), 2, 1],
    },
  },
];
