import type { Mode } from "@/lib/mds/modes";
import type { Rule } from "./schema";
import { STATES, type State, type VehicleEvent } from "./vocabulary";

type Transitions = Partial<Record<State, VehicleEvent[]>>;

/**
 * The events that lead to each state, from the event schema of each MDS 2.0 mode. A state that is absent does not
 * exist in that mode. The schemas' `recommissioned` is `recommission` in a rule.
 */
const TRANSITIONS: Record<Mode, Transitions> = {
  micromobility: {
    available: [
      "agency_drop_off",
      "battery_charged",
      "comms_restored",
      "located",
      "maintenance",
      "on_hours",
      "provider_drop_off",
      "reservation_cancel",
      "system_resume",
      "trip_cancel",
      "trip_end",
      "unspecified",
    ],
    non_operational: [
      "battery_low",
      "comms_restored",
      "located",
      "maintenance",
      "off_hours",
      "system_suspend",
      "unspecified",
    ],
    reserved: ["comms_restored", "located", "reservation_start", "unspecified"],
    on_trip: [
      "changed_geographies",
      "comms_restored",
      "located",
      "trip_enter_jurisdiction",
      "trip_start",
      "unspecified",
    ],
    removed: [
      "agency_pick_up",
      "comms_restored",
      "compliance_pick_up",
      "decommissioned",
      "located",
      "maintenance_pick_up",
      "rebalance_pick_up",
      "unspecified",
    ],
    non_contactable: ["comms_lost", "unspecified"],
    missing: ["not_located", "unspecified"],
    elsewhere: ["comms_restored", "located", "trip_leave_jurisdiction", "unspecified"],
  },
  "passenger-services": {
    available: [
      "comms_restored",
      "driver_cancellation",
      "passenger_cancellation",
      "provider_cancellation",
      "service_start",
      "trip_end",
      "trip_enter_jurisdiction",
    ],
    non_operational: [
      "comms_restored",
      "maintenance",
      "maintenance_end",
      "recommission",
      "service_end",
      "trip_enter_jurisdiction",
    ],
    reserved: ["comms_restored", "reservation_start", "trip_enter_jurisdiction"],
    on_trip: ["comms_restored", "trip_enter_jurisdiction", "trip_resume", "trip_start"],
    stopped: ["comms_restored", "reservation_stop", "trip_stop"],
    removed: ["comms_restored", "decommissioned", "maintenance_pick_up"],
    non_contactable: ["comms_lost"],
    elsewhere: ["comms_restored", "trip_leave_jurisdiction"],
  },
  "delivery-robots": {
    available: [
      "comms_restored",
      "customer_cancellation",
      "driver_cancellation",
      "located",
      "provider_cancellation",
      "service_start",
      "trip_end",
      "trip_enter_jurisdiction",
    ],
    non_operational: [
      "comms_restored",
      "located",
      "maintenance",
      "maintenance_end",
      "recommission",
      "service_end",
      "trip_enter_jurisdiction",
    ],
    reserved: ["comms_restored", "located", "reservation_start", "trip_enter_jurisdiction"],
    on_trip: ["comms_restored", "located", "trip_enter_jurisdiction", "trip_resume", "trip_start"],
    stopped: ["comms_restored", "located", "order_drop_off", "order_pick_up", "reservation_stop", "trip_pause"],
    removed: ["comms_restored", "decommissioned", "located", "maintenance_pick_up"],
    non_contactable: ["comms_lost"],
    missing: ["not_located"],
    elsewhere: ["comms_restored", "located", "trip_leave_jurisdiction"],
  },
  "car-share": {
    available: [
      "comms_restored",
      "customer_cancellation",
      "driver_cancellation",
      "provider_cancellation",
      "service_start",
      "trip_end",
      "trip_enter_jurisdiction",
    ],
    non_operational: ["comms_restored", "maintenance_end", "recommission", "service_end", "trip_enter_jurisdiction"],
    reserved: ["comms_restored", "reservation_start", "trip_enter_jurisdiction"],
    on_trip: ["comms_restored", "trip_enter_jurisdiction", "trip_resume", "trip_start"],
    stopped: [
      "charging_end",
      "charging_start",
      "comms_restored",
      "fueling_end",
      "fueling_start",
      "remote_end",
      "remote_start",
      "reservation_stop",
      "trip_stop",
    ],
    removed: ["comms_restored", "decommissioned", "maintenance", "maintenance_pick_up"],
    non_contactable: ["comms_lost"],
    elsewhere: ["comms_restored", "trip_leave_jurisdiction"],
  },
};

/** MDS 1.x has one state, `unknown`, for these two, so a rule read from it lists the same events under both. */
const OTHER_HALF_OF_UNKNOWN: Partial<Record<State, State>> = { non_contactable: "missing", missing: "non_contactable" };

function leadsTo(mode: Mode, event: VehicleEvent, state: State): boolean {
  return TRANSITIONS[mode][state]?.includes(event) ?? false;
}

export function statesAfter(mode: Mode, event: VehicleEvent): State[] {
  return STATES.filter((state) => leadsTo(mode, event, state));
}

/** A state that a mode does not have, or with `event`, one that this event never leads to. */
export interface ImpossibleState {
  state: State;
  event?: VehicleEvent;
}

/** What a rule's `states` name that no vehicle of the mode ever reports. */
export function impossibleStates(states: Rule["states"], mode: Mode): ImpossibleState[] {
  return STATES.flatMap((state): ImpossibleState[] => {
    const events = states[state];
    if (!events) return [];
    if (!TRANSITIONS[mode][state]) return [{ state }];
    const other = OTHER_HALF_OF_UNKNOWN[state];
    const belongsToOther = (event: VehicleEvent): boolean =>
      other !== undefined && Boolean(states[other]?.includes(event)) && leadsTo(mode, event, other);
    return events
      .filter((event) => !leadsTo(mode, event, state) && !belongsToOther(event))
      .map((event) => ({ state, event }));
  });
}
