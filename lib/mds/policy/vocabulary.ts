/** The words of an MDS 2.0 rule. `older-words.ts` has what earlier versions call them. */

export const STATES = [
  "available",
  "non_operational",
  "reserved",
  "on_trip",
  "stopped",
  "removed",
  "non_contactable",
  "missing",
  "elsewhere",
] as const;
export type State = (typeof STATES)[number];

export const PARKED_STATES: readonly State[] = ["available", "non_operational", "reserved"];
export const STREET_STATES: readonly State[] = [...PARKED_STATES, "on_trip"];

export const EVENTS = [
  "agency_drop_off",
  "agency_pick_up",
  "battery_charged",
  "battery_low",
  "changed_geographies",
  "charging_end",
  "charging_start",
  "comms_lost",
  "comms_restored",
  "compliance_pick_up",
  "customer_cancellation",
  "decommissioned",
  "driver_cancellation",
  "fueling_end",
  "fueling_start",
  "located",
  "maintenance",
  "maintenance_end",
  "maintenance_pick_up",
  "not_located",
  "off_hours",
  "on_hours",
  "order_drop_off",
  "order_pick_up",
  "passenger_cancellation",
  "provider_cancellation",
  "provider_drop_off",
  "rebalance_pick_up",
  "recommission",
  "remote_end",
  "remote_start",
  "reservation_cancel",
  "reservation_start",
  "reservation_stop",
  "service_end",
  "service_start",
  "system_resume",
  "system_suspend",
  "trip_cancel",
  "trip_end",
  "trip_enter_jurisdiction",
  "trip_leave_jurisdiction",
  "trip_pause",
  "trip_resume",
  "trip_start",
  "trip_stop",
  "unspecified",
] as const;
export type VehicleEvent = (typeof EVENTS)[number];

export const VEHICLE_TYPES = [
  "scooter_standing",
  "scooter_seated",
  "bicycle",
  "cargo_bicycle",
  "moped",
  "motorcycle",
  "car",
  "truck",
  "bus",
  "delivery_robot",
  "other",
] as const;
export type VehicleType = (typeof VEHICLE_TYPES)[number];

export const PROPULSION_TYPES = [
  "human",
  "electric_assist",
  "electric",
  "combustion",
  "combustion_diesel",
  "hybrid",
  "hydrogen_fuel_cell",
  "plug_in_hybrid",
] as const;

/** Monday first, as ISO weekdays are numbered. */
export const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export type Day = (typeof DAYS)[number];

export const RULE_TYPES = ["count", "time", "speed", "user"] as const;
export type RuleType = (typeof RULE_TYPES)[number];

export const UNITS = ["devices", "seconds", "minutes", "hours", "days", "mph", "kph"] as const;
export type Unit = (typeof UNITS)[number];

export const RECURRENCES = ["once_on_match", "once_on_unmatch", "each_time_unit", "per_complete_time_unit"] as const;
export type Recurrence = (typeof RECURRENCES)[number];

/** What each type of rule is measured in, and how a fee on it may recur. */
export const RULE_TYPE_ALLOWS: Record<RuleType, { units: readonly Unit[]; recurrences: readonly Recurrence[] }> = {
  count: { units: ["devices"], recurrences: ["once_on_match", "once_on_unmatch"] },
  time: { units: ["seconds", "minutes", "hours", "days"], recurrences: ["each_time_unit", "per_complete_time_unit"] },
  speed: { units: ["mph", "kph"], recurrences: ["once_on_match", "once_on_unmatch"] },
  user: { units: [], recurrences: [] },
};
