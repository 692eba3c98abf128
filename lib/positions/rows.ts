import type { Layer, Note } from "@/lib/formats/types";
import type { LngLat } from "@/lib/geometry/types";
import type { KnownVehicle } from "@/lib/rules/verdict";

/** Whose vehicle a row is about, and of which kind. Rows that say the same share one. */
export interface Subject extends KnownVehicle {
  providerId?: string;
  /** What the row calls its provider or its type, where that is not known here. */
  strangeProvider?: string;
  strangeType?: string;
}

/** One row of a file. It has a place and a time, or else a problem. */
export interface FileRow {
  /** Where it stands in the file, such as "Row 12". */
  label: string;
  cells: string[];
  place?: LngLat;
  at?: number;
  /** The second instant at which the clocks showed its time. */
  againAt?: number;
  subject: Subject;
  /** Why it cannot be checked. */
  problem?: string;
  /** What to know before trusting its answer. */
  flag?: string;
}

/** Something besides the coordinates that must be answered before the rows can be read. */
export interface CheckQuestion {
  about: "layer" | "time" | "date-order";
  message: string;
}

/** How a file was read, so that a person can see it and choose otherwise. */
export interface Reading {
  layer: Pick<Layer, "name" | "format" | "formatLabel" | "system" | "sample" | "question" | "table" | "count">;
  /** Of all the file's sheets or layers. */
  layerNames: string[];
  /** As the file has them. */
  headings: string[];
  /** The same without gaps or repeats, for a choice to name. Empty where there is none to make. */
  columnNames: string[];
  timeFields?: string[];
  providerField?: string;
  vehicleTypeField?: string;
  question?: CheckQuestion;
  notes: Note[];
}

/** While there is a question, there are no rows. */
export interface ReadFile {
  reading: Reading;
  rows: FileRow[];
}

/** The rows as columns of numbers, which cross between processes as quickly as bytes. A row with a problem has NaN. */
export interface PackedRows {
  longitudes: Float64Array;
  latitudes: Float64Array;
  instants: Float64Array;
  subjects: Subject[];
  subjectOfRow: Uint32Array;
  /** By the row's index. */
  againAt: Map<number, number>;
}

export function packRows(rows: FileRow[]): PackedRows {
  const numbers = new Map<Subject, number>();
  const packed = {
    longitudes: new Float64Array(rows.length),
    latitudes: new Float64Array(rows.length),
    instants: new Float64Array(rows.length).fill(Number.NaN),
    subjectOfRow: new Uint32Array(rows.length),
    againAt: new Map<number, number>(),
  };
  for (let index = 0; index < rows.length; index++) {
    const { place, at, againAt, subject, problem } = rows[index] as FileRow;
    if (problem || !place || at === undefined) continue;
    if (!numbers.has(subject)) numbers.set(subject, numbers.size);
    packed.longitudes[index] = place[0];
    packed.latitudes[index] = place[1];
    packed.instants[index] = at;
    packed.subjectOfRow[index] = numbers.get(subject) as number;
    if (againAt !== undefined) packed.againAt.set(index, againAt);
  }
  return { ...packed, subjects: [...numbers.keys()] };
}
