import { inStates, type Rule } from "./schema";
import { type Day, PARKED_STATES, STREET_STATES, type Unit, type VehicleType } from "./vocabulary";

export type PresetName =
  | "no-riding"
  | "no-parking"
  | "slow-zone"
  | "parking-limit"
  | "operating-area"
  | "park-only-here"
  | "fleet-cap"
  | "equity-minimum"
  | "trip-subsidy"
  | "trip-fee"
  | "parking-fee"
  | "rider-message";

/** Some days, and the hours on each. No days means every day, and no hours the whole day. */
export interface TimeWindow {
  days: Day[];
  /** Times of day, as 20:00. */
  from?: string;
  until?: string;
}

/** Everything that any preset asks for, with its first time. Each preset reads only its own part. */
export interface PresetForm extends TimeWindow {
  preset: PresetName;
  /** Empty where it applies in the whole city. */
  zones: string[];
  /** No zones are an answer, and not one that is still to be given. */
  isWholeCity: boolean;
  /** Where the ban of an operating area applies. Empty is the agency's whole area. */
  around: string[];
  limit?: number;
  /** The limit is a percentage of each provider's fleet. */
  isShare: boolean;
  unit?: Unit;
  /** In the currency's smallest unit. */
  amount?: number;
  tripEvent: "trip_start" | "trip_end";
  /** Whether a parking fee is due only for completed units of time. */
  completeUnits: boolean;
  /** The times after the first. */
  moreTimes: TimeWindow[];
  vehicleTypes: VehicleType[];
  messages: Record<string, string>;
}

type RuleCore = Pick<Rule, "rule_type" | "states"> & Partial<Rule>;

export interface Preset {
  label: string;
  hint: string;
  /** It is offered first. The others are under More. */
  isCommon?: true;
  /** What it needs besides zones, hours and vehicles. */
  asks: ("limit" | "share" | "amount" | "tripEvent" | "completeUnits" | "around" | "messages")[];
  /** The units to choose from, the usual one first. */
  units?: Unit[];
  rules: (form: PresetForm) => RuleCore[];
}

const COUNT: RuleCore = { rule_type: "count", rule_units: "devices", states: inStates(STREET_STATES) };
const PARKED_COUNT: RuleCore = { ...COUNT, states: inStates(PARKED_STATES) };
const PARKING: RuleCore = { rule_type: "time", rule_units: "seconds", states: inStates(PARKED_STATES) };

function perTrip(form: PresetForm, sign: number): RuleCore {
  return {
    ...COUNT,
    // An event goes with the state that it leads to.
    states: form.tripEvent === "trip_end" ? { available: ["trip_end"] } : { on_trip: ["trip_start"] },
    rate_amount: form.amount && sign * form.amount,
    rate_recurrence: "once_on_match",
    rate_applies_when: "in_bounds",
  };
}

function fleetLimit(form: PresetForm, bound: "minimum" | "maximum", states: Rule["states"]): RuleCore {
  if (!form.isShare || form.limit === undefined) return { ...COUNT, states, [bound]: form.limit };
  return { rule_type: "user", states, fleet_share: { bound, percent: form.limit } };
}

export const PRESETS: Record<PresetName, Preset> = {
  "no-riding": {
    label: "No riding",
    hint: "Vehicles may not be ridden or left here",
    isCommon: true,
    asks: [],
    rules: () => [{ ...COUNT, maximum: 0 }],
  },
  "no-parking": {
    label: "No parking",
    hint: "Riders may pass through but not end a trip",
    isCommon: true,
    asks: [],
    rules: () => [{ ...PARKING, maximum: 0 }],
  },
  "slow-zone": {
    label: "Slow zone",
    hint: "A top speed",
    isCommon: true,
    asks: ["limit"],
    units: ["kph", "mph"],
    rules: (form) => [{ rule_type: "speed", rule_units: form.unit, states: { on_trip: [] }, maximum: form.limit }],
  },
  "parking-limit": {
    label: "Parking time limit",
    hint: "How long a vehicle may stand",
    asks: ["limit"],
    units: ["hours", "minutes", "days", "seconds"],
    rules: (form) => [{ ...PARKING, rule_units: form.unit, maximum: form.limit }],
  },
  "operating-area": {
    label: "Operating area",
    hint: "Vehicles must stay inside these zones",
    asks: ["around"],
    rules: (form) => [COUNT, { ...COUNT, name: "No riding elsewhere", geographies: form.around, maximum: 0 }],
  },
  "park-only-here": {
    label: "Park only here",
    hint: "Parking in bays, and nowhere around them",
    isCommon: true,
    asks: ["around"],
    // Counts, because the reference compliance engine takes every match of a time rule for a violation.
    rules: (form) => [
      PARKED_COUNT,
      { ...PARKED_COUNT, name: "No parking elsewhere", geographies: form.around, maximum: 0 },
    ],
  },
  "fleet-cap": {
    label: "Fleet cap",
    hint: "The most vehicles each provider may have",
    isCommon: true,
    asks: ["limit", "share"],
    rules: (form) => [fleetLimit(form, "maximum", COUNT.states)],
  },
  "equity-minimum": {
    label: "Equity minimum",
    hint: "The fewest vehicles each provider must offer",
    asks: ["limit", "share"],
    rules: (form) => [fleetLimit(form, "minimum", { available: [] })],
  },
  "trip-subsidy": {
    label: "Trip subsidy",
    hint: "A payment to the provider for each trip",
    asks: ["amount", "tripEvent"],
    rules: (form) => [perTrip(form, -1)],
  },
  "trip-fee": {
    label: "Trip fee",
    hint: "A charge for each trip that starts or ends here",
    asks: ["amount", "tripEvent"],
    rules: (form) => [perTrip(form, 1)],
  },
  "parking-fee": {
    label: "Parking fee",
    hint: "A charge for the time a vehicle stands",
    asks: ["amount", "completeUnits"],
    units: ["hours", "minutes", "days"],
    rules: (form) => [
      {
        ...PARKING,
        rule_units: form.unit,
        rate_amount: form.amount,
        rate_recurrence: form.completeUnits ? "per_complete_time_unit" : "each_time_unit",
        rate_applies_when: "in_bounds",
      },
    ],
  },
  "rider-message": {
    label: "Rider message",
    hint: "A notice shown in providers' apps",
    asks: ["messages"],
    rules: () => [{ rule_type: "user", states: inStates(STREET_STATES) }],
  },
};

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
