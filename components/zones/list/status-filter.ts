import { formatNumber } from "@/components/ui/formats";
import { STATUSES } from "@/components/ui/status";
import type { Zone } from "@/lib/geographies/zone";
import { UNRULED_LABEL } from "../zone-status";
import { type Rulings, standingOf } from "./ruled-zone";

// A list has one row for each zone, so nothing in it is superseded: earlier versions are on the zone's page.
const LISTED = ["draft", "review", "scheduled", "live", "unruled", "retired"] as const;

/** The empty filter takes all but what has left the map for good. */
export function withStatus<Found extends Zone>(zones: Found[], status: string, rulings: Rulings): Found[] {
  if (status === "all") return zones;
  const isNamed = LISTED.some((listed) => listed === status);
  return zones.filter((zone) => (isNamed ? standingOf(zone, rulings) === status : zone.status !== "retired"));
}

export function statusChoices(zones: Zone[], rulings: Rulings): { value: string; label: string }[] {
  const named = LISTED.map((status) => [status, status === "unruled" ? UNRULED_LABEL : STATUSES[status].label]);
  return [["", "Current"], ...named, ["all", "Everything"]].map(([value = "", label]) => ({
    value,
    label: `${label} (${formatNumber(withStatus(zones, value, rulings).length)})`,
  }));
}
