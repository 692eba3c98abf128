import type L from "leaflet";
import { type LineStyle, PATTERNS, patternWidth } from "@/components/ui/swatch";

const SIDE = 12;
const SHARPNESS = 2;
const made = new WeakMap<LineStyle, CanvasPattern>();

function patternOf(style: LineStyle): CanvasPattern | undefined {
  const { color, fillOpacity = 0, pattern } = style;
  if (!pattern || made.has(style)) return made.get(style);
  const tile = Object.assign(document.createElement("canvas"), { width: SIDE * SHARPNESS, height: SIDE * SHARPNESS });
  const context = tile.getContext("2d");
  if (!context) return undefined;
  context.scale(SHARPNESS, SHARPNESS);
  Object.assign(context, { fillStyle: color, globalAlpha: fillOpacity });
  context.fillRect(0, 0, SIDE, SIDE);
  Object.assign(context, { strokeStyle: color, globalAlpha: 0.45, lineWidth: patternWidth(pattern), lineCap: "round" });
  context.stroke(new Path2D(PATTERNS[pattern]));
  const fill = context.createPattern(tile, "repeat") ?? undefined;
  fill?.setTransform(new DOMMatrix().scale(1 / SHARPNESS));
  if (fill) made.set(style, fill);
  return fill;
}

/** What to add to a layer's options for a style that has a pattern. */
export function patternedFill(style: LineStyle): L.PathOptions {
  const pattern = patternOf(style);
  // Leaflet hands `fillColor` to the canvas as it is, and a canvas takes a pattern there too.
  return pattern ? { fillColor: pattern as unknown as string, fillOpacity: 1 } : {};
}
