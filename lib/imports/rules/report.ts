import type { Geometry } from "geojson";
import type { Note } from "@/lib/formats/types";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import type { OutcomeMap } from "@/lib/rules/outcome-map";
import type { ImportReport } from "../report";
import type { Column, Meaning } from "./choices";
import type { Overlaps } from "./statements";

/** What would have to be guessed. Nothing is saved while there is one. */
export interface RuleQuestion {
  about: "vehicles" | "overlaps" | "columns" | "meanings" | "speed" | "unit" | "cells";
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

/** How a sheet was read. */
export interface SheetReading {
  fields: string[];
  columns: Partial<Record<Column, string>>;
  values: RuleValue[];
  /** Whether the choices `speedUnit` and `speed` have a bearing on it. */
  needsUnit: boolean;
  needsSpeed: boolean;
}

/** What a file says and how it was read, which is known before anything is stored. */
export interface RuleSurvey {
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
  outcome: "new" | "unchanged";
  name: string;
  /** Absent in a dry run for what does not exist yet. */
  id?: string;
  published: boolean;
  sentences: string[];
  start?: number;
  end?: number;
}

export interface RuleReport extends RuleSurvey {
  zones: ImportReport["entries"];
  sets: { name: string; count: number }[];
  policies: ImportedRule[];
}
