import { DamagedLine } from "../json";
import { type FeatureWithCrs, layersByCrs } from "../layers";
import { GEOMETRY_TYPES } from "../positions";
import type { RawLayer, Reader } from "../types";
import { isRecord, textOf, unreadable } from "../values";

const typeOf = (value: unknown): string => (isRecord(value) ? textOf(value.type).trim().toLowerCase() : "");

function isGeoJson(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const type = typeOf(value);
  if (type === "featurecollection" || type === "feature" || GEOMETRY_TYPES.has(type)) return true;
  return Array.isArray(value.features) || GEOMETRY_TYPES.has(typeOf(value.geometry));
}

/** The system that a legacy `crs` member names. A link is returned as it stands, to be asked about and not followed. */
export function legacyCrs(owner: unknown): string | undefined {
  const crs = isRecord(owner) ? owner.crs : undefined;
  if (typeof crs === "number") return `EPSG:${crs}`;
  if (!isRecord(crs)) return textOf(crs) || undefined;
  const { name, code, urn, href } = isRecord(crs.properties) ? crs.properties : crs;
  return code ? `EPSG:${textOf(code)}` : textOf(name ?? urn ?? href) || undefined;
}

/** The features of any GeoJSON value, or of an array of them. */
export function geoJsonFeatures(root: unknown): FeatureWithCrs[] {
  const features: FeatureWithCrs[] = [];
  const visit = (value: unknown, inherited: string | undefined): void => {
    const crs = legacyCrs(value) ?? inherited;
    const members = isRecord(value) ? value.features : value;
    if (Array.isArray(members) && !(isRecord(value) && value.geometry)) {
      for (const member of members) visit(member, crs);
      return;
    }
    const label = `Feature ${features.length + 1}`;
    if (value instanceof DamagedLine) {
      features.push({ label: `Line ${value.line}`, properties: {}, geometry: null, fault: "it is not valid JSON" });
    } else if (!isRecord(value)) {
      features.push({ label, properties: {}, geometry: null, fault: "it is not a GeoJSON feature" });
    } else {
      const geometry = GEOMETRY_TYPES.has(typeOf(value)) ? value : value.geometry;
      const properties = isRecord(value.properties) ? value.properties : {};
      const id = value.id === undefined || value.id === null || "id" in properties ? undefined : { id: value.id };
      features.push({
        label,
        properties: id ? { ...properties, ...id } : properties,
        geometry,
        crs: legacyCrs(geometry) ?? crs,
      });
    }
  };
  visit(root, undefined);
  return features;
}

/** Some programs save several layers as one object of named collections. */
function namedCollections(json: unknown): [string, unknown][] {
  return isRecord(json) ? Object.entries(json).filter(([, value]) => typeOf(value) === "featurecollection") : [];
}

export const geoJsonReader: Reader = {
  format: "geojson",
  label: "GeoJSON",
  recognises(source) {
    const json = source.json();
    return Array.isArray(json) ? json.some(isGeoJson) : isGeoJson(json) || namedCollections(json).length > 0;
  },
  read(source, context): RawLayer[] {
    const json = source.json();
    if (isRecord(json) && !isGeoJson(json)) {
      return namedCollections(json).flatMap(([name, collection]) => layersByCrs(name, geoJsonFeatures(collection)));
    }
    if (isRecord(json) && typeOf(json) === "featurecollection" && !Array.isArray(json.features)) {
      throw unreadable(source.name, "is a FeatureCollection with no list of features.");
    }
    if (isPartialAnswer(json)) context.note({ kind: "warning", message: `${source.name} ${PARTIAL_ANSWER}` });
    return layersByCrs(source.stem, geoJsonFeatures(json));
  },
};

export const PARTIAL_ANSWER = "is only one page of a server's answer: the layer has more features than the file.";

export function isPartialAnswer(json: unknown): boolean {
  if (!isRecord(json)) return false;
  const held = Array.isArray(json.features) ? json.features.length : 0;
  const flagged = json.exceededTransferLimit ?? (isRecord(json.properties) && json.properties.exceededTransferLimit);
  return flagged === true || Number(json.numberMatched) > held;
}
