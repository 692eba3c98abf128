import type { MultiLineString } from "geojson";
import { fieldsOf, sampleOf } from "@/lib/formats/name-field";
import type { Note } from "@/lib/formats/types";
import type { LngLat } from "@/lib/geometry/types";
import { cleanName } from "@/lib/imports/group";
import type { ImportJob } from "@/lib/imports/prepare";
import type { PreviewLayer } from "@/lib/imports/preview-job";
import type { ReportProgress } from "@/lib/jobs/types";
import type { StreetChoices } from "./choices";
import { guessNameColumns } from "./name-columns";
import { type Centreline, readLines } from "./read-lines";

/** It lists no features, of which a city has too many. `nameFields` is our guess at the name's column. */
export interface StreetPreviewLayer extends PreviewLayer {
  /** Simplified. */
  lines: MultiLineString;
  /** The attributes of some lines, so that a choice of columns can be tried without sending the file again. */
  examples: Record<string, string>[];
}

export interface StreetPreview {
  layers: StreetPreviewLayer[];
  notes: Note[];
}

const MOST_DRAWN_VERTICES = 100_000;
const MOST_EXAMPLES = 50;
const MOST_NOTES = 500;

function overviewOf(lines: Centreline[]): MultiLineString {
  const step = Math.ceil(lines.reduce((sum, { line }) => sum + line.length, 0) / MOST_DRAWN_VERTICES);
  const toMetre = (place: LngLat): number[] => place.map((degrees) => Number(degrees.toFixed(5)));
  const thinned = (line: LngLat[]): LngLat[] => line.filter((_, at) => at % step === 0 || at === line.length - 1);
  return { type: "MultiLineString", coordinates: lines.map(({ line }) => thinned(line).map(toMetre)) };
}

/** A `StreetPreview` as JSON, so that the serving thread passes it on unparsed. */
export async function previewStreetsJob(job: ImportJob<StreetChoices>, report: ReportProgress): Promise<string> {
  const reading = await readLines(job, report);
  const layers = reading.layers.map(({ layer: { geography: _, ...layer }, lines }) => ({
    ...layer,
    features: [],
    fields: fieldsOf(lines),
    nameFields: guessNameColumns(lines),
    lines: overviewOf(lines),
    examples: sampleOf(lines, MOST_EXAMPLES).map(({ properties }) =>
      Object.fromEntries(Object.entries(properties).map(([field, value]) => [field, cleanName(value)])),
    ),
  }));
  return JSON.stringify({ layers, notes: reading.notes.slice(0, MOST_NOTES) } satisfies StreetPreview);
}
