import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Position } from "geojson";
import type { Properties } from "@/lib/geometry/types";
import { type FeatureWithCrs, layersByCrs, tryFeature } from "../layers";
import { toPosition } from "../positions";
import type { Reader } from "../types";
import { isRecord, textOf, unreadable } from "../values";
import { isPartialAnswer, PARTIAL_ANSWER } from "./geojson";

function isEsriGeometry(value: unknown): boolean {
  if (!isRecord(value) || "coordinates" in value) return false;
  return (
    ["rings", "paths", "points", "curveRings", "curvePaths"].some((key) => Array.isArray(value[key])) ||
    ("x" in value && "y" in value)
  );
}

const isEsriFeature = (value: unknown): boolean => isRecord(value) && isEsriGeometry(value.geometry);

/** Positive when clockwise. Measured from the first corner, so that large coordinates lose no precision. */
function signedArea(ring: Position[]): number {
  const [x0 = 0, y0 = 0] = ring[0] ?? [];
  return ring.reduce((sum, [x = 0, y = 0], index) => {
    const [nextX = 0, nextY = 0] = ring[(index + 1) % ring.length] ?? [];
    return sum + (nextX - x0) * (y - y0) - (x - x0) * (nextY - y0);
  }, 0);
}

function encloses(shell: Position[], hole: Position[]): boolean {
  const polygon = { type: "Polygon" as const, coordinates: [[...shell, ...shell.slice(0, 1)]] };
  // A hole may touch its shell, so one corner on the edge decides nothing.
  const samples = [0, 1, 2, 3, 4].map((fifth) => hole[Math.floor((hole.length * fifth) / 5)] ?? []);
  return samples.every((position) => booleanPointInPolygon(position, polygon));
}

/** Esri tells shells (clockwise) from holes by direction alone, in any order. A hole with no shell is a shell. */
function polygonsOf(rawRings: unknown[]): Position[][][] {
  const rings = rawRings.map((raw) => {
    if (!Array.isArray(raw)) throw new Error("one of its rings is not a list of positions");
    const ring = raw.map(toPosition);
    return { ring, area: signedArea(ring), holes: [] as Position[][] };
  });
  const shells = rings.filter(({ area }) => area >= 0);
  const smallestFirst = shells.toSorted((a, b) => a.area - b.area);
  for (const hole of rings.filter(({ area }) => area < 0)) {
    const shell = smallestFirst.find(({ ring, area }) => area >= -hole.area && encloses(ring, hole.ring));
    if (shell) shell.holes.push(hole.ring);
    else shells.push(hole);
  }
  return shells.map(({ ring, holes }) => [ring, ...holes]);
}

function toGeoJson(geometry: unknown): unknown {
  if (!isRecord(geometry)) return null;
  const { rings, paths, points, x, y } = geometry;
  const oneOrMany = (type: string, parts: unknown[]): unknown =>
    parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
  if (geometry.curveRings || geometry.curvePaths)
    throw new Error("it has true curves; export it with returnTrueCurves=false");
  if (Array.isArray(rings)) return oneOrMany("Polygon", polygonsOf(rings));
  if (Array.isArray(paths)) return oneOrMany("LineString", paths);
  if (Array.isArray(points)) return { type: "MultiPoint", coordinates: points };
  return x === undefined || x === null || x === "NaN" ? null : { type: "Point", coordinates: [x, y] };
}

function crsOf(owner: unknown): string | undefined {
  if (!isRecord(owner) || !isRecord(owner.spatialReference)) return undefined;
  const { latestWkid, wkid, wkt } = owner.spatialReference;
  const code = latestWkid ?? wkid;
  return code ? `EPSG:${textOf(code)}` : textOf(wkt) || undefined;
}

/** The feature sets of a query's answer, a web map's collection, a list of features or a bare geometry. */
function featureSets(json: unknown): { name?: string; set: Properties; features: unknown[] }[] {
  if (Array.isArray(json)) return json.some(isEsriFeature) ? [{ set: {}, features: json }] : [];
  if (!isRecord(json)) return [];
  if (isEsriGeometry(json)) return [{ set: {}, features: [{ geometry: json }] }];
  if (isEsriFeature(json)) return [{ set: {}, features: [json] }];
  if (Array.isArray(json.features)) {
    const isEsri = textOf(json.geometryType).startsWith("esri") || json.features.some(isEsriFeature);
    return isEsri ? [{ set: json, features: json.features }] : [];
  }
  if (!Array.isArray(json.layers)) return [];
  return json.layers.filter(isRecord).flatMap((layer) => {
    const name = textOf(isRecord(layer.layerDefinition) ? layer.layerDefinition.name : layer.name) || undefined;
    return featureSets(layer.featureSet ?? layer).map((found) => ({ ...found, name }));
  });
}

export const esriJsonReader: Reader = {
  format: "esrijson",
  label: "Esri JSON",
  expectsCrs: true,
  recognises: (source) => featureSets(source.json()).length > 0,
  read: (source, context) =>
    featureSets(source.json()).flatMap(({ name, set, features }) => {
      if (set.transform)
        throw unreadable(source.name, "holds screen coordinates. Query it without quantizationParameters.");
      if (isPartialAnswer(set)) context.note({ kind: "warning", message: `${source.name} ${PARTIAL_ANSWER}` });
      const read = features.map((feature, index): FeatureWithCrs => {
        const { attributes, geometry } = isRecord(feature) ? feature : ({} as Properties);
        const properties = isRecord(attributes) ? attributes : {};
        return {
          ...tryFeature(`Feature ${index + 1}`, properties, () => toGeoJson(geometry)),
          crs: crsOf(geometry) ?? crsOf(set),
        };
      });
      // A server answers in no set order. By object id is how ArcGIS lists the layer.
      const idOf = ({ properties }: FeatureWithCrs): number => Number(properties[textOf(set.objectIdFieldName)]) || 0;
      read.sort((a, b) => idOf(a) - idOf(b));
      return layersByCrs(name ?? source.stem, read).map((layer) => ({ ...layer, looseRings: true }));
    }),
};
