import { STATUSES } from "@/components/ui/status";
import type { Zone } from "@/lib/geographies/zone";

/** The empty filter: all but what has left the map for good. A superseded zone stays until its successor starts. */
const isCurrent = (zone: Zone, now: number): boolean =>
  zone.stage !== "published" || zone.endsAt === null || now < zone.endsAt;

export function withStatus<Found extends Zone>(zones: Found[], status: string, now: number): Found[] {
  if (status === "all") return zones;
  return zones.filter((zone) => (Object.hasOwn(STATUSES, status) ? zone.status === status : isCurrent(zone, now)));
}

export function statusChoices(zones: Zone[], now: number): { value: string; label: string }[] {
  const choices = [
    ["", "Current"],
    ...Object.entries(STATUSES).map(([value, { label }]) => [value, label]),
    ["all", "Everything"],
  ];
  return choices.map(([value = "", label]) => ({
    value,
    label: `${label} (${withStatus(zones, value, now).length.toLocaleString("en-US")})`,
  }));
}
