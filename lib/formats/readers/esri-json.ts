import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { esriCrs, fromEsriGeometry, isEsriGeometry } from "../esri-geometry";
import { type FeatureWithCrs, layersByCrs, tryFeature } from "../layers";
import { findNested, type Nested, titleAround } from "../nested-json";
import { notePartial, pagingOf } from "../paging";
import type { Reader, Source } from "../types";
import { textOf, unreadable } from "../values";

interface FeatureSet {
  set: Properties;
  features: unknown[];
}

const isEsriFeature = (value: unknown): boolean => isRecord(value) && isEsriGeometry(value.geometry);

function asFeatureSet(value: unknown, holder: Properties | undefined): FeatureSet | null | undefined {
  if (Array.isArray(value)) return value.some(isEsriFeature) ? { set: holder ?? {}, features: value } : undefined;
  if (!isRecord(value)) return undefined;
  if (value.type === "FeatureCollection" && !(Array.isArray(value.features) && value.features.some(isEsriFeature)))
    return null;
  if (isEsriFeature(value) && (!holder || value.attributes)) return { set: {}, features: [value] };
  if (!holder && isEsriGeometry(value)) return { set: {}, features: [{ geometry: value }] };
  const isSet = Array.isArray(value.features) && textOf(value.geometryType).startsWith("esri");
  return isSet ? { set: value, features: value.features as unknown[] } : undefined;
}

/** The feature sets of a query's answer, a web map, a tool's result, a list of features or a bare geometry. */
function featureSets(source: Source): Nested<FeatureSet>[] {
  const sets = findNested(source.json(), asFeatureSet).filter(
    (found): found is Nested<FeatureSet> => found.value !== null,
  );
  // A web map's sketch has a layer for each kind of geometry, used or not.
  const filled = sets.filter(({ value }) => value.features.length > 0);
  return filled.length > 0 ? filled : sets;
}

export const esriJsonReader: Reader = {
  format: "esrijson",
  label: "Esri JSON",
  expectsCrs: true,
  recognises: (source) => featureSets(source).length > 0,
  read(source, { note }) {
    const linked = findNested(source.json(), (value, holder) =>
      isRecord(value) && Array.isArray(holder?.operationalLayers) && value.url ? value : undefined,
    );
    for (const { value } of linked) {
      const message = "It is a link to a layer on a server, and links are never followed. Import from its address.";
      note({ kind: "skipped", feature: textOf(value.title) || "Layer", message });
    }
    return featureSets(source).flatMap((found) => {
      const { set, features } = found.value;
      if (set.transform)
        throw unreadable(source.name, "holds screen coordinates. Query it without quantizationParameters.");
      notePartial(source.name, features.length, pagingOf(set), note);
      const crs = [set, ...found.holders].map(esriCrs).find(Boolean);
      const read = features.map((feature, index): FeatureWithCrs => {
        const { attributes, geometry, ...others } = isRecord(feature) ? feature : ({} as Properties);
        const properties = [attributes, others.properties].find(isRecord) ?? others;
        return {
          ...tryFeature(`Feature ${index + 1}`, properties, () => fromEsriGeometry(geometry)),
          crs: esriCrs(geometry) ?? crs,
        };
      });
      // A server answers in no set order. By object id is how ArcGIS lists the layer.
      const idOf = ({ properties }: FeatureWithCrs): number => Number(properties[textOf(set.objectIdFieldName)]) || 0;
      read.sort((a, b) => idOf(a) - idOf(b));
      const name = (found.inList && titleAround(found)) || source.stem;
      return layersByCrs(name, read).map((layer) => ({ ...layer, looseRings: true }));
    });
  },
};
