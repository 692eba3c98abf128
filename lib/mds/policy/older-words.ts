import type { Version } from "@/lib/mds/versions";

export type OlderVersion = Exclude<Version, "2.0" | "2.1">;

/** An older version's words, each with the 2.0 words that it stands for together. */
export type Glossary = Record<string, string[]>;
export type WordKind = "states" | "events" | "vehicle_types" | "propulsion_types";

const unchanged = (words: string): Glossary => Object.fromEntries(words.split(/\s+/).map((word) => [word, [word]]));

const SCOOTER = { scooter: ["scooter_standing", "scooter_seated"] };
const PROPULSION = unchanged("human electric_assist electric combustion");

const WORDS_1_0: Record<WordKind, Glossary> = {
  states: {
    ...unchanged("available elsewhere non_operational on_trip removed reserved"),
    unknown: ["non_contactable", "missing"],
  },
  events: {
    ...unchanged(`agency_drop_off agency_pick_up battery_charged battery_low comms_lost comms_restored
      compliance_pick_up decommissioned located maintenance maintenance_pick_up off_hours on_hours provider_drop_off
      rebalance_pick_up reservation_cancel reservation_start system_resume system_suspend trip_cancel trip_end
      trip_enter_jurisdiction trip_leave_jurisdiction trip_start unspecified`),
    missing: ["not_located"],
  },
  vehicle_types: { ...unchanged("bicycle car moped other"), ...SCOOTER },
  propulsion_types: PROPULSION,
};

export const OLDER_WORDS: Record<OlderVersion, Record<WordKind, Glossary>> = {
  "0.4": {
    states: {
      ...unchanged("available reserved removed elsewhere"),
      unavailable: ["non_operational"],
      trip: ["on_trip"],
    },
    events: {
      ...unchanged("trip_start trip_end provider_drop_off"),
      service_start: ["on_hours"],
      service_end: ["off_hours"],
      reserve: ["reservation_start"],
      cancel_reservation: ["reservation_cancel"],
      trip_enter: ["trip_enter_jurisdiction"],
      trip_leave: ["trip_leave_jurisdiction"],
    },
    vehicle_types: { ...unchanged("bicycle car moped"), ...SCOOTER },
    propulsion_types: PROPULSION,
  },
  "1.0": WORDS_1_0,
  "1.1": WORDS_1_0,
  "1.2": { ...WORDS_1_0, vehicle_types: { ...WORDS_1_0.vehicle_types, ...unchanged("cargo_bicycle") } },
};

/** Micromobility's word for each of 0.4's service events. The other modes of 2.0 use 0.4's words as their own. */
export const SERVICE_EVENTS: Record<string, string> = { service_start: "on_hours", service_end: "off_hours" };

/** The 2.0 words for a word of any version. One that no version knows comes back as it is. */
export function currentWords(kind: WordKind, word: string): string[] {
  const glossary = Object.values(OLDER_WORDS).find((words) => Object.hasOwn(words[kind], word))?.[kind];
  return glossary?.[word] ?? [word];
}
