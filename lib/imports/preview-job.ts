import type { Geometry } from "geojson";
import { fieldsOf } from "@/lib/formats/name-field";
import { readFiles } from "@/lib/formats/read";
import type { Fault, Layer, Note, ReadFeature } from "@/lib/formats/types";
import { textOf } from "@/lib/formats/values";
import { areaOf, countVertices } from "@/lib/geometry/measure";
import { outlineOf } from "@/lib/geometry/outline";
import { partsOf, shapeOf } from "@/lib/geometry/parts";
import type { ReportProgress } from "@/lib/jobs/types";
import type { ReadChoices } from "./choices";
import { titleOf } from "./group";
import { isClosedLine } from "./make-areas";
import type { ImportJob } from "./prepare";
import { type Sightings, sightingsIn } from "./sightings";
import { type EarlierEdition, findEarlierEdition, type OfferedSource } from "./sources/earlier-edition";
import type { SourceProfile } from "./sources/recognise";

export interface PreviewFeature {
  label: string;
  /** As text, cut to the length of a name. */
  properties: Record<string, string>;
  geometry: Geometry | null;
  kind: "area" | "closed line" | "line" | "point";
  area: number;
  fault?: Omit<Fault, "repaired">;
}

export interface PreviewLayer extends Omit<Layer, "features" | "geography"> {
  fields: string[];
  features: PreviewFeature[];
}

export interface Preview {
  layers: PreviewLayer[];
  notes: Note[];
  /** True if the map shows simplified shapes. The import keeps every vertex. */
  simplified: boolean;
  /** The sources that it could be an edition of, and the one that it appears to be. */
  sources: OfferedSource[];
  earlier?: EarlierEdition;
  sightings?: Sightings;
}

const MOST_DRAWN_VERTICES = 250_000;
const LONGEST_CELL = 255;

function kindOf(geometry: Geometry): PreviewFeature["kind"] {
  const others = partsOf(geometry).filter(({ type }) => type !== "Polygon");
  if (others.length === 0) return "area";
  if (others.every(isClosedLine)) return "closed line";
  return others.some(({ type }) => type === "LineString") ? "line" : "point";
}

function previewOf({ label, properties, geometry, fault }: ReadFeature, simplified: boolean): PreviewFeature {
  return {
    label,
    properties: Object.fromEntries(
      Object.entries(properties).map(([field, value]) => [field, textOf(value).slice(0, LONGEST_CELL)]),
    ),
    geometry: simplified ? outlineOf(shapeOf([geometry])) : geometry,
    kind: kindOf(geometry),
    area: areaOf(geometry),
    fault: fault && {
      reason: fault.reason,
      place: fault.place,
      areaBefore: fault.areaBefore,
      areaAfter: fault.areaAfter,
    },
  };
}

/** A `Preview` as JSON, so that the serving thread passes it on unparsed. */
export async function previewImportJob(
  {
    files,
    choices,
    area,
    grids,
    known,
  }: ImportJob<ReadChoices> & { known: (OfferedSource & { profile: SourceProfile })[] },
  report: ReportProgress,
): Promise<string> {
  report({ message: "Reading the file" });
  const { layers, notes } = await readFiles(files, { ...choices, area, grids }, (fraction) =>
    report({ message: "Checking the shapes", fraction }),
  );
  const vertices = layers
    .flatMap(({ features }) => features)
    .reduce((sum, { geometry }) => sum + countVertices(geometry), 0);
  const simplified = vertices > MOST_DRAWN_VERTICES;
  report({ message: "Drawing the shapes" });
  const previews = layers.map(({ geography: _, features, ...layer }) => ({
    ...layer,
    fields: fieldsOf(features),
    features: features.map((feature) => previewOf(feature, simplified)),
  }));
  const earlier = findEarlierEdition(layers, titleOf(files), known);
  const sources = known.map(({ profile: _, ...source }) => source);
  const sightings = sightingsIn(layers);
  return JSON.stringify({ layers: previews, notes, simplified, sources, earlier, sightings } satisfies Preview);
}
