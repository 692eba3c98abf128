import type { Layer } from "@/lib/formats/types";
import type { Bounds } from "@/lib/geometry/types";
import { sha256 } from "@/lib/hash";
import { keyIn, placeSearch } from "./likeness";

// Which source a file comes from, where nobody has said. Pure, because the preview asks too, from its job.

/** One zone that a file would make. */
export interface Sighting {
  /** Folded. Empty where the file gives it none. */
  name: string;
  attributes: Record<string, unknown>;
  bounds: Bounds | null;
}

export interface SourceProfile {
  title: string;
  keyField?: string;
  marks: string[];
  /** Names and keys are folded. */
  features: { name: string; key: string; places: Bounds[] }[];
}

const MARKS = 64;
/** With fewer, a file that only happens to hold a small source's zones would be taken for its edition. */
const LEAST_TELLING = 3;

/** The lowest hashes of a file's geometries. Two files share about as many of these as they share geometries. */
export function marksOf(layers: Layer[]): string[] {
  const hashes = layers.flatMap(({ features }) =>
    features.map(({ geometry }) => sha256(JSON.stringify(geometry)).slice(0, 12)),
  );
  return [...new Set(hashes)].sort().slice(0, MARKS);
}

export function shareMostMarks(one: string[], other: string[]): boolean {
  return one.filter((mark) => other.includes(mark)).length > Math.max(one.length, other.length) / 2;
}

/** Whether this many features in common are most of a file or most of a source. */
export function isMostOfEither(count: number, inFile: number, inSource: number): boolean {
  return count > inFile / 2 || (count > inSource / 2 && count >= LEAST_TELLING);
}

/** Counts a source's features that the file has in the same place, with the same key or name. 0 if they are too few. */
export function likenessOf(file: {
  title: string;
  marks: string[];
  sightings: Sighting[];
}): (source: SourceProfile) => number {
  const { title, marks, sightings } = file;
  const near = placeSearch(sightings, ({ bounds }) => (bounds ? [bounds] : []));
  const isOneUnnamedZone = sightings.length === 1 && !sightings[0]?.name;
  return ({ features, keyField, ...source }) => {
    // Made into one zone, any file of the whole city lies in the same place as any other.
    if (isOneUnnamedZone && features.length > 1) return 0;
    if (isOneUnnamedZone && source.title !== title) return shareMostMarks(marks, source.marks) ? features.length : 0;
    const alike = features.filter(({ name, key, places }) =>
      places
        .flatMap(near)
        .some((seen) => !seen.name || seen.name === name || (key && keyIn(seen.attributes, keyField) === key)),
    ).length;
    return isMostOfEither(alike, sightings.length, features.length) ? alike : 0;
  };
}
