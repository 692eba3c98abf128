import { formatNumber } from "@/components/ui/formats";
import { STATUSES } from "@/components/ui/status";
import type { Zone } from "@/lib/geographies/zone";

// A list has one row for each zone, so nothing in it is superseded: earlier versions are on the zone's page.
const LISTED = ["draft", "review", "scheduled", "live", "retired"] as const;

/** The empty filter takes all but what has left the map for good. */
export function withStatus<Found extends Zone>(zones: Found[], status: string): Found[] {
  if (status === "all") return zones;
  const isNamed = LISTED.some((listed) => listed === status);
  return zones.filter((zone) => (isNamed ? zone.status === status : zone.status !== "retired"));
}

export function statusChoices(zones: Zone[]): { value: string; label: string }[] {
  const choices = [["", "Current"], ...LISTED.map((status) => [status, STATUSES[status].label]), ["all", "Everything"]];
  return choices.map(([value = "", label]) => ({
    value,
    label: `${label} (${formatNumber(withStatus(zones, value).length)})`,
  }));
}
