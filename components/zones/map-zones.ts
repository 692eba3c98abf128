import type { MapZone } from "@/components/map/zone-map";
import type { OutlinedZone } from "@/lib/geographies/zone";

const drawn = new WeakMap<OutlinedZone, MapZone>();

/** A zone in its status's colour. The same zone gives the same object, so a filter redraws only what it changes. */
export function toMapZone(zone: OutlinedZone): MapZone {
  const { id, name, prevIds, outline: geometry, status } = zone;
  const known = drawn.get(zone) ?? { id, name, prevIds, geometry, status };
  drawn.set(zone, known);
  return known;
}
