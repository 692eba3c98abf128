import { isRecord } from "@/lib/json";
import { positionsOf, toGeometry } from "./positions";
import { isPositionList, parseShape, resemblesShape, shapeKindOf, startsWithLatitude } from "./shape-cell";
import type { WrittenShape } from "./simple-features";
import type { Note, RawFeature, RawLayer } from "./types";
import { textOf } from "./values";

/** The box around a thing is not its shape. */
export const BOX_HEADING = /bbox|bound(s|ing)|envelope|extent|viewport/i;

function hasOnlyCentre({ geometry }: RawFeature): boolean {
  if (!isRecord(geometry)) return !geometry;
  const isOnePoint =
    geometry.type === "MultiPoint" && Array.isArray(geometry.coordinates) && geometry.coordinates.length === 1;
  return isOnePoint || textOf(geometry.type).toLowerCase() === "point";
}

/** A bare list does not say which coordinate comes first, so it is read in the way that lands nearer to the centre. */
function attempt(text: string, centre: unknown): WrittenShape | undefined {
  try {
    const point = toGeometry(centre);
    const [place] = point ? positionsOf(point) : [];
    const shape = parseShape(text, { latitudeFirst: place && isPositionList(text) && startsWithLatitude(text, place) });
    return toGeometry(shape.geometry) ? shape : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A layer's features, in which a shape among the attributes takes the place of a point or of no geometry. Portals and
 * spreadsheets-turned-maps export areas in that way. `crs` is the system that the result is in.
 */
export function shapesOverCentres(
  layer: RawLayer,
  note: (note: Note) => void,
): { features: RawFeature[]; crs?: string } {
  const features = layer.features();
  const found = new Map<RawFeature, WrittenShape & { field: string }>();
  const unread = new Set<string>();
  for (const feature of layer.table ? [] : features.filter(hasOnlyCentre)) {
    for (const [field, value] of Object.entries(feature.properties)) {
      const text = textOf(value).trim();
      const kind = shapeKindOf(text);
      if (BOX_HEADING.test(field) || (kind === "point" && feature.geometry)) continue;
      const shape = kind && attempt(text, feature.geometry);
      if (shape && (kind === "area" || !found.has(feature))) found.set(feature, { ...shape, field });
      else if (kind || resemblesShape(text, field)) unread.add(field);
    }
  }
  // A layer has one system, so shapes that name another can be taken only if they replace every geometry.
  const systems = new Set(
    features.flatMap((feature) =>
      found.has(feature) || feature.geometry ? [found.get(feature)?.srid ?? layer.crs ?? "EPSG:4326"] : [],
    ),
  );
  if (systems.size > 1) {
    for (const { field } of found.values()) unread.add(field);
    found.clear();
  }
  for (const field of new Set([...found.values()].map((shape) => shape.field)))
    note({ kind: "info", layer: layer.name, message: `The shapes in “${field}” were taken in place of points.` });
  for (const field of unread) note({ kind: "warning", layer: layer.name, message: passedOver(field) });
  return {
    crs: [...found.values()].find(({ srid }) => srid)?.srid ?? layer.crs,
    features: features.map((feature) => {
      const shape = found.get(feature);
      if (!shape) return feature;
      const { [shape.field]: _, ...properties } = feature.properties;
      return { label: feature.label, properties, geometry: shape.geometry };
    }),
  };
}

export function passedOver(field: string): string {
  return `“${field}” seems to hold shapes that could not be used, and they were passed over. Export them as WKT or GeoJSON.`;
}
