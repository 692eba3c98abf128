import type { Layer, ReadFeature } from "@/lib/formats/types";
import { speedLimitOf } from "@/lib/mds/policy/effect";
import type { Hours } from "@/lib/mds/policy/hours";
import { quantity } from "@/lib/mds/policy/phrases";
import { PRESETS } from "@/lib/mds/policy/presets";
import { inStates, type Rule } from "@/lib/mds/policy/schema";
import { PARKED_STATES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Permissions } from "@/lib/rules/spot";
import type { Incoming } from "../prepare";
import type { RuleSurvey } from "./report";

// The one form that GBFS zones and the rows of a sheet are both read into, on their way to becoming policies.

/** What may be done in a zone. */
export interface Terms extends Permissions {
  /** The limit as it was written, where that was in miles an hour. */
  mph?: number;
}

/** What a file says of one zone, for one kind of vehicle. */
export interface Statement {
  zoneId: string;
  terms: Terms;
  /** Its windows in the week. Absent for all of it. */
  hours?: Hours[];
  /** Those that its row names. Statements that name others get policies of their own. */
  vehicleTypes?: VehicleType[];
  start?: number;
  end?: number;
  /** It lifts the bans on parking of later statements, even where the strictest wins. */
  isBay?: boolean;
}

/** Why a zone is left out though nothing is wrong with it. */
export const DATES_ARE_OVER = "Its dates are over.";

/** All that a file says to one kind of vehicle. */
export interface Rulebook {
  /** Absent for every vehicle. */
  vehicleTypes?: VehicleType[];
  /** In the file's order. */
  statements: Statement[];
  /** What holds where no statement does. */
  elsewhere?: Terms;
  /** From when to when that holds. Absent for always. */
  elsewhereDates?: Pick<Statement, "start" | "end">;
  /** Where each field is settled apart, as in GBFS: what is said of each. The statements then only name the sets. */
  parts?: Rulebook[];
  /** The zones in which trips may start and end, whatever the statements say. */
  stationIds?: string[];
  /** For its zones' policies, in place of the label of their restriction. */
  label?: string;
}

/** A feature on its way to becoming a zone. */
export interface ZoneRow {
  /** The rows of a sheet with the same name and shape share one. */
  zoneId: string;
  name: string;
  feature: ReadFeature;
  layer: Layer;
  incoming: Incoming;
}

/** What a file's rows were read as. */
export interface Translation extends Pick<RuleSurvey, "questions" | "notes" | "vehicleIds" | "sheet"> {
  books: Rulebook[];
  /** Those that are not left out. */
  rows: ZoneRow[];
  /** The rows with no shape that were read as more of another row's zone. */
  continued?: ZoneRow[];
}

/** The books in each of which one statement prevails over another as a whole. */
export function partsOfBooks(books: Rulebook[]): Rulebook[] {
  return books.flatMap((book) => book.parts ?? [book]);
}

/** Which statement holds where several zones overlap. */
export const OVERLAPS = ["first", "strictest"] as const;
export type Overlaps = (typeof OVERLAPS)[number];

type RuleCore = Pick<Rule, "rule_type" | "states"> & Partial<Rule>;

/** As much of some terms as one policy can say. In a policy, a ban on riding would mask a speed limit. */
export interface Restriction {
  /** Equal restrictions have equal labels. */
  label: string;
  terms: Terms;
  rule: RuleCore;
}

export const COUNT = { rule_type: "count", rule_units: "devices" } as const;

export function termsOfSpeed(limit: number, unit: "kph" | "mph"): Pick<Terms, "speedLimit" | "mph"> {
  const rule = { rule_type: "speed", rule_units: unit, maximum: limit } as Rule;
  return { speedLimit: speedLimitOf(rule), ...(unit === "mph" && { mph: limit }) };
}

function banLabel({ mayStart, mayRide, mayPark }: Terms): string {
  if (!mayRide && mayStart) return mayPark ? "No riding through" : "No riding through or parking";
  if (!mayRide) return mayPark ? "No riding, parking allowed" : PRESETS["no-riding"].label;
  if (mayStart) return PRESETS["no-parking"].label;
  return mayPark ? "No trip starts" : "No parking or trip starts";
}

function banOf({ mayStart, mayRide, mayPark }: Terms): Restriction[] {
  if (mayStart && mayRide && mayPark) return [];
  const states: Rule["states"] = {
    ...(!mayPark && inStates(PARKED_STATES)),
    ...(!mayRide ? { on_trip: [] } : !mayStart && { on_trip: ["trip_start"] }),
  };
  // The No parking preset is a time rule, and the form opens a policy only as a preset that it equals.
  const measure = states.on_trip ? COUNT : ({ rule_type: "time", rule_units: "seconds" } as const);
  const terms = { mayStart, mayRide, mayPark };
  return [{ label: banLabel(terms), terms, rule: { ...measure, states, maximum: 0 } }];
}

function limitOf({ speedLimit, mph }: Terms): Restriction[] {
  if (speedLimit === undefined) return [];
  const [maximum, unit] = mph === undefined ? [speedLimit, "kph" as const] : [mph, "mph" as const];
  return [
    {
      label: `Top speed ${quantity(maximum, unit)}`,
      terms: { mayStart: true, mayRide: true, mayPark: true, speedLimit },
      rule: { rule_type: "speed", rule_units: unit, states: { on_trip: [] }, maximum },
    },
  ];
}

export function restrictionsOf(terms: Terms): Restriction[] {
  return [...banOf(terms), ...limitOf(terms)];
}

/** Whether some terms allow anything that others do not. */
export function allowsMore(one: Terms, other: Terms): boolean {
  return (
    (one.mayStart && !other.mayStart) ||
    (one.mayRide && !other.mayRide) ||
    (one.mayPark && !other.mayPark) ||
    (one.speedLimit ?? Infinity) > (other.speedLimit ?? Infinity)
  );
}
