import type { Geometry } from "geojson";
import type { Note } from "@/lib/formats/types";
import type { Day, VehicleType } from "@/lib/mds/policy/vocabulary";
import type { OutcomeMap } from "@/lib/rules/outcome-map";
import type { ImportReport } from "../report";
import type { RuleAnswers } from "./answers";
import type { Column, Likeness, Meaning } from "./choices";
import type { Overlaps } from "./statements";

/** What would have to be guessed. Nothing is saved while there is one. */
export interface RuleQuestion {
  about:
    | "vehicles"
    | "overlaps"
    | "columns"
    | "unused"
    | "meanings"
    | "speed"
    | "unit"
    | "readings"
    | "dates"
    | "cells";
  message: string;
  /** The values or rows concerned, a line each. */
  details: string[];
}

export interface VehicleId {
  id: string;
  /** What it was taken for. Absent while it is not known. */
  type?: VehicleType | "none";
  guess?: VehicleType;
}

export interface RuleValue {
  value: string;
  count: number;
  /** What it was taken to mean. Absent while it is not known. */
  meaning?: Meaning;
}

export interface ColumnReading {
  heading: string;
  /** Empty if the column is. */
  example: string;
  /** What it was read as. */
  use?: Column;
  /** The days that it is for, by its heading. */
  days?: Day[];
  /** What its heading or its values suggest, whatever was chosen. */
  resembles?: Likeness;
  /** It is not used, and nobody has said that it need not be. */
  isOpen: boolean;
}

/** A text that can be read in several ways. */
export interface Doubt {
  text: string;
  question: string;
  /** Each can be given as the answer. */
  choices: string[];
  isAnswered: boolean;
}

/** How a sheet was read. */
export interface SheetReading {
  fields: string[];
  /** The first column for each use. */
  columns: Partial<Record<Column, string>>;
  readings: ColumnReading[];
  doubts: Doubt[];
  /** A date that needs the choice `dateOrder`. */
  openDate?: string;
  values: RuleValue[];
  /** Whether the choices `speedUnit` and `speed` have a bearing on it. */
  needsUnit: boolean;
  needsSpeed: boolean;
}

/** What a file says and how it was read, which is known before anything is stored. */
export interface RuleSurvey {
  /** Those that it was read with: the ones given, and what still holds of its source's. */
  answers: RuleAnswers;
  questions: RuleQuestion[];
  notes: Note[];
  vehicleIds: VehicleId[];
  /** Absent for GBFS. */
  sheet?: SheetReading;
  /** The reading that the policies follow. */
  overlaps: Overlaps;
  hiding: { name: string; hiddenNames: string[]; area: number; geometry: Geometry }[];
  /** Only in a dry run: the file's rules on the ground, at every hour and date together. */
  map?: OutcomeMap;
  /** The type that the map is for, where types fare differently. */
  mapVehicle?: VehicleType;
}

export interface ImportedRule {
  /** A rule that is changed gets a new version, or its sets get other zones. One that is gone ends. */
  outcome: "new" | "changed" | "unchanged" | "gone";
  name: string;
  /** Absent in a dry run for what does not exist yet. */
  id?: string;
  published: boolean;
  sentences: string[];
  /** What the version that it replaces says. */
  was?: string[];
  /** Staff changed or ended it while the source went on saying the same, so it goes back to that. */
  undoesEdit?: true;
  start?: number;
  end?: number;
}

export interface RuleReport extends RuleSurvey, Pick<ImportReport, "edition" | "proposalId" | "remembersAddress"> {
  zones: ImportReport["entries"];
  sets: { name: string; count: number }[];
  policies: ImportedRule[];
}
