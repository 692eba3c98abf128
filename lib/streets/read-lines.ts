import { readFiles } from "@/lib/formats/read";
import type { Layer, Reading } from "@/lib/formats/types";
import { isSamePlace, partsOf } from "@/lib/geometry/parts";
import type { LngLat, Properties } from "@/lib/geometry/types";
import type { ImportJob } from "@/lib/imports/prepare";
import type { ReportProgress } from "@/lib/jobs/types";
import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";
import { formatCount } from "@/lib/words/units";
import type { StreetChoices } from "./choices";

export interface Centreline {
  line: LngLat[];
  properties: Properties;
}

export interface LineReading extends Pick<Reading, "notes"> {
  /** Those that hold lines, or that cannot be read until a question is answered. */
  layers: { layer: Layer; lines: Centreline[] }[];
}

function linesIn({ geometry, properties }: Layer["features"][number]): Centreline[] {
  return partsOf(geometry).flatMap(({ type, coordinates }) => {
    const places = type === "LineString" ? (coordinates as LngLat[]) : [];
    const line = places.filter((place, index) => index === 0 || !isSamePlace(place, places[index - 1] as LngLat));
    return line.length > 1 ? [{ line, properties }] : [];
  });
}

/** The lines in any files that an import reads. */
export async function readLines(job: ImportJob<StreetChoices>, report: ReportProgress): Promise<LineReading> {
  const { files, choices, area, grids } = job;
  report({ message: "Reading the file" });
  const options = { ...choices, area, grids, mostFeatures: LIMITS.featuresPerStreetLayer };
  const reading = await readFiles(files, options, (fraction) => report({ message: "Checking the lines", fraction }));
  const { notes } = reading;
  const layers = reading.layers.flatMap((layer) => {
    const found = layer.features.map(linesIn);
    const others = found.filter((lines) => lines.length === 0).length;
    if (others > 0) {
      const message = `${formatCount(others, "feature is not a line", "features are not lines")}, and left out.`;
      notes.unshift({ kind: "warning", layer: layer.name, message });
    }
    return layer.question || others < found.length ? [{ layer, lines: found.flat() }] : [];
  });
  if (layers.length > 0) return { layers, notes };
  throw new Refusal("bad_param", "This holds no lines. Streets need centrelines, and not areas or points.");
}
