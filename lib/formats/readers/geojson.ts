import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { DamagedLine } from "../json";
import { type FeatureWithCrs, layersByCrs, shapeFeature } from "../layers";
import { legacyCrs } from "../legacy-crs";
import { findNested, type Nested, titleAround } from "../nested-json";
import { notePartial, pagingOf } from "../paging";
import { GEOMETRY_TYPES } from "../positions";
import { shapeKindOf } from "../shape-cell";
import type { RawLayer, Reader, Source } from "../types";
import { textOf, unreadable } from "../values";

const OWN_MEMBERS = [
  "type",
  "geometry",
  "coordinates",
  "geometries",
  "properties",
  "id",
  "bbox",
  "crs",
  "place",
  "coordRefSys",
];

const typeOf = (value: unknown): string => (isRecord(value) ? textOf(value.type).trim().toLowerCase() : "");

function isGeometry(value: unknown): boolean {
  return isRecord(value) && GEOMETRY_TYPES.has(typeOf(value)) && ("coordinates" in value || "geometries" in value);
}

/** A row that merely has a column called `geometry` is not a feature: it is left to the table reader. */
function isFeature(value: unknown): boolean {
  return typeOf(value) === "feature" || (isRecord(value) && isGeometry(value.geometry) && isRecord(value.properties));
}

function isCollection(value: unknown): boolean {
  if (typeOf(value) === "featurecollection") return true;
  if (!isRecord(value) || !Array.isArray(value.features)) return false;
  return value.features.some((member) => isFeature(member) || isGeometry(member));
}

/** The system that JSON-FG names for `place`. Of a horizontal and a vertical one, the first. */
function placeCrs(owner: unknown): string | undefined {
  const [crs] = isRecord(owner) ? [owner.coordRefSys].flat() : [];
  return textOf(isRecord(crs) ? crs.href : crs).replace(/^\[(.*)\]$/, "$1") || undefined;
}

function propertiesOf(feature: Properties): Properties {
  const { properties: own } = feature;
  // Other members stand in for missing properties, and one that holds a shape is never lost.
  const others = Object.entries(feature).filter(
    ([member, value]) => !OWN_MEMBERS.includes(member) && (!isRecord(own) || shapeKindOf(textOf(value))),
  );
  const properties =
    isRecord(own) && others.length === 0 ? own : { ...Object.fromEntries(others), ...(isRecord(own) && own) };
  const hasId = feature.id !== undefined && feature.id !== null && !("id" in properties);
  return hasId ? { ...properties, id: feature.id } : properties;
}

interface Systems {
  crs?: string;
  place?: string;
}

function featureOf(label: string, value: Properties, systems: Systems): FeatureWithCrs {
  const properties = propertiesOf(value);
  const geometry = GEOMETRY_TYPES.has(typeOf(value)) && !value.geometry ? value : value.geometry;
  // JSON-FG keeps the shape in `place`, and in `geometry` nothing, a centre or a copy in WGS84.
  const { place } = value;
  if (isRecord(place) && place.type && (!geometry || (typeOf(geometry) === "point" && typeOf(place) !== "point")))
    return { label, properties, geometry: place, crs: placeCrs(place) ?? systems.place, axesAsRegistered: true };
  if (typeof geometry === "string" && geometry.trim()) {
    const feature = shapeFeature(label, properties, geometry.trim());
    return { ...feature, crs: feature.crs ?? systems.crs };
  }
  return { label, properties, geometry, crs: legacyCrs(geometry) ?? systems.crs };
}

/** The features of any GeoJSON value, or of an array of them. */
export function geoJsonFeatures(root: unknown): FeatureWithCrs[] {
  const features: FeatureWithCrs[] = [];
  const visit = (value: unknown, inherited: Systems): void => {
    const systems = { crs: legacyCrs(value) ?? inherited.crs, place: placeCrs(value) ?? inherited.place };
    const members = isRecord(value) ? value.features : value;
    if (Array.isArray(members) && !(isRecord(value) && value.geometry)) {
      for (const member of members) visit(member, systems);
      return;
    }
    const label = `Feature ${features.length + 1}`;
    if (value instanceof DamagedLine) {
      features.push({ label: `Line ${value.line}`, properties: {}, geometry: null, fault: "it is not valid JSON" });
    } else if (isRecord(value)) features.push(featureOf(label, value, systems));
    else features.push({ label, properties: {}, geometry: null, fault: "it is not a GeoJSON feature" });
  };
  visit(root, {});
  return features;
}

/** The document itself, or the collections and lists of features that it wraps. */
function collectionsIn(source: Source): Nested<unknown>[] {
  const json = source.json();
  const isGeoJson = (value: unknown): boolean => isCollection(value) || isFeature(value) || isGeometry(value);
  if (Array.isArray(json) ? json.some(isGeoJson) : isGeoJson(json))
    return [{ value: json, holders: [], inList: false }];
  const found = findNested(json, (value) =>
    isCollection(value) || (Array.isArray(value) && value.some(isFeature)) ? value : undefined,
  );
  // Rows that each wrap their one shape in a collection are a table.
  return found.some(({ inList, value }) => !inList || geoJsonFeatures(value).length > 1) ? found : [];
}

export const geoJsonReader: Reader = {
  format: "geojson",
  label: "GeoJSON",
  recognises: (source) => collectionsIn(source).length > 0,
  read: (source, { note }): RawLayer[] =>
    collectionsIn(source).flatMap((found) => {
      const { value, holders, key, inList } = found;
      if (isRecord(value) && typeOf(value) === "featurecollection" && !Array.isArray(value.features)) {
        throw unreadable(source.name, "is a FeatureCollection with no list of features.");
      }
      const features = geoJsonFeatures(value);
      if (!inList && !isFeature(value)) notePartial(source.name, features.length, pagingOf(value, ...holders), note);
      const isWrapper = key === undefined || /^(d|data|results?|features|items|geojson|value)$/i.test(key);
      return layersByCrs((inList && titleAround(found)) || (isWrapper ? source.stem : key), features);
    }),
};
