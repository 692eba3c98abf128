import type { Geometry } from "geojson";
import type { Bounds, Properties } from "@/lib/geometry/types";
import type { Invalidity } from "@/lib/geometry/validity";
import type { DecimalMark } from "@/lib/words/read-number";

export interface SourceFile {
  /** With its folders, when it came out of an archive. */
  name: string;
  bytes: Uint8Array;
}

/** Something that the person importing must be told. */
export interface Note {
  kind: "skipped" | "invalid" | "repaired" | "warning" | "info";
  message: string;
  /** A choice that was guessed, and that the person can make instead. */
  guessed?: "encoding";
  layer?: string;
  /** Where it stands in the file, such as `Row 12 (Elm Park)`. */
  feature?: string;
  /** Set on the warning that a file is only part of its layer. */
  isPartial?: true;
  /** Set beside `isPartial` where the file may yet be whole. */
  isOnlyDoubt?: true;
}

/** The columns of a table that hold its geometry, by their headings. */
export type ColumnChoice = { x: string; y: string } | { geometry: string };

export interface TableColumns {
  columns: { name: string; example: string }[];
  /** Those that were read, or while there is a question the likeliest. */
  used: ColumnChoice;
}

/** A feature as the file has it: in the file's coordinates, and not yet known to be sound. */
export interface RawFeature {
  label: string;
  geometry: unknown;
  properties: Properties;
  /** Why its geometry could not be read. */
  fault?: string;
  /** With `keepsCells`, a table's row as it stands, in place of its properties. */
  cells?: string[];
}

export interface RawLayer {
  name: string;
  /** What the file states: an authority's code, or WKT. */
  crs?: string;
  count: number;
  /** True where the format lists rings without saying which are holes, so that nesting decides. */
  looseRings?: boolean;
  /** True where positions follow the axis order that the system is registered with, which may be north first. */
  axesAsRegistered?: boolean;
  /** Present if the layer is a table. */
  table?: TableColumns;
  /** With `keepsCells`, a table's headings as they stand. */
  headings?: string[];
  /** What must be answered before its features can be read. */
  question?: Question;
  /** Deferred, so that a huge layer that nobody asked for costs nothing. */
  features(): RawFeature[];
  /** The MDS geography that this layer is, untouched. */
  geography?: Properties;
}

/** One file, opened as far as is needed to tell what it is. Each member is worked out once, when first asked for. */
export interface Source extends SourceFile {
  /** The name without folders or extension. */
  stem: string;
  /** Undefined for a binary file. */
  text(): string | undefined;
  /** The JSON document, or an array when there is one on each line. Undefined for anything else. */
  json(): unknown;
}

export interface ReadContext extends ReadOptions {
  /** Every file that came with this one. */
  siblings: SourceFile[];
  note(note: Note): void;
}

export interface Reader {
  format: string;
  label: string;
  /** True for a format whose files normally name their coordinate system, so that silence is worth a note. */
  expectsCrs?: boolean;
  recognises(source: Source): boolean;
  read(source: Source, context: ReadContext): RawLayer[] | Promise<RawLayer[]>;
}

export interface ReadOptions {
  /** In a table of rules, a row with no shape may say more of the row above it. */
  keepsShapeless?: boolean;
  /** For a table that is to be written out again, with more columns. */
  keepsCells?: boolean;
  /** Set for files that were downloaded. One page of a longer answer is then refused, and not only warned of. */
  address?: string;
  /** The system of the layers that name none, or where all name one, of all. */
  crs?: string;
  /** Overrides `crs` for the layers named. */
  layerCrs?: Record<string, string>;
  layers?: string[];
  encoding?: string;
  /** Each table is read by the first of these that it has the columns for. */
  columns?: ColumnChoice[];
  /** For numbers such as 2.000, where their column does not show it. */
  decimalMark?: DecimalMark;
  /** Joins points into areas: one for each value of this attribute, or if it is empty one in all. */
  cornersBy?: string;
  /** Left out, coordinates that look swapped raise a question. */
  swapAxes?: boolean;
  /** Where the agency is, to notice data that lands elsewhere. */
  area?: Bounds;
  /** The folder that holds grid files, for systems on an older datum. */
  grids?: string;
  /** In place of the limit on the features of one import. */
  mostFeatures?: number;
}

/** Why a geometry is invalid, and the repair on offer. */
export interface Fault extends Invalidity {
  repaired: Geometry | null;
  /** Square metres of ground covered. */
  areaBefore: number;
  areaAfter: number;
}

/** A feature in the stored form: WGS84, two dimensions, rounded, closed and wound. */
export interface ReadFeature {
  fault?: Fault;
  label: string;
  geometry: Geometry;
  properties: Properties;
  /** With `keepsShapeless`, the rows under it whose shape is empty. */
  shapelessBelow?: Pick<RawFeature, "label" | "properties">[];
}

/** What must be answered before a layer can be placed. */
export interface Question {
  about: "crs" | "axes" | "columns" | "decimals";
  message: string;
  /** The number that a question about decimals is about. */
  example?: string;
  /** A typical position, in the file's coordinates. Absent from a question about columns. */
  sample?: [number, number];
}

export interface Layer {
  name: string;
  format: string;
  formatLabel: string;
  /** The coordinate system that was used, in words. Absent while there is a question. */
  system?: string;
  /** A typical position, in the file's coordinates. */
  sample?: [number, number];
  question?: Question;
  table?: TableColumns;
  /** How many the file holds, skipped ones included. */
  count: number;
  features: ReadFeature[];
  /** The attributes that could name the features, best first. */
  nameFields: string[];
  geography?: Properties;
}

export interface Reading {
  layers: Layer[];
  notes: Note[];
}

export interface ExportFeature {
  geometry: Geometry;
  properties: Properties;
}

export type Writer = (features: ExportFeature[], title: string) => string | Uint8Array | Promise<Uint8Array>;
