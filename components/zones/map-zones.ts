import type { LegendItem, MapZone } from "@/components/map/zone-map";
import { STATUSES, type Status } from "@/components/ui/status";
import type { OutlinedZone } from "@/lib/geographies/zone";

const drawn = new WeakMap<OutlinedZone, MapZone>();

/** A zone in its status's colour. The same zone gives the same object, so a filter redraws only what it changes. */
export function toMapZone(zone: OutlinedZone): MapZone {
  const known = drawn.get(zone) ?? { id: zone.id, name: zone.name, geometry: zone.outline, status: zone.status };
  drawn.set(zone, known);
  return known;
}

/** The statuses that these zones have. */
export function statusLegend(zones: { status?: Status }[]): LegendItem[] {
  const present = new Set<string | undefined>(zones.map((zone) => zone.status));
  return Object.entries(STATUSES)
    .filter(([status]) => present.has(status))
    .map(([, style]) => ({ label: style.label, style }));
}
