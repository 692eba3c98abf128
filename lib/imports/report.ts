import type { Geometry } from "geojson";
import type { Note } from "@/lib/formats/types";
import type { Finding } from "@/lib/geometry/types";

export const OUTCOMES = ["adopted", "new", "changed", "unchanged", "gone"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What an import did, or in a dry run would do, about one geography. */
export interface ImportEntry {
  outcome: Outcome;
  name: string;
  /** Absent in a dry run for what does not exist yet. */
  id?: string;
  published: boolean;
  /** Square metres. */
  area: number;
  /** Only in a dry run. */
  outline?: Geometry | null;
  replaces?: { id: string; name: string; gained: number; lost: number; outline?: Geometry | null };
  /** How many of its features are invalid. */
  faults?: number;
  /** What it was published in spite of. */
  findings?: Finding[];
}

export interface ImportReport {
  entries: ImportEntry[];
  notes: Note[];
  /** How many new ones bear the name of a published zone, which suggests that an update was meant. */
  namesakes: number;
  /** True if unchanged zones learn the address that they came from. */
  remembersAddress?: boolean;
}
