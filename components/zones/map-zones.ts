import type { MapZone } from "@/components/map/zone-map";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { remembered } from "@/lib/remembered";

/** A zone in its status's colour. The same zone gives the same object, so a filter redraws only what it changes. */
export const toMapZone = remembered((zone: OutlinedZone): MapZone => {
  const { id, name, prevIds, outline: geometry, status } = zone;
  return { id, name, prevIds, geometry, status };
});
