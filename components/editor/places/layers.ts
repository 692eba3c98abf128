import type { OutlinedZone } from "@/lib/geographies/zone";
import { groupBy } from "@/lib/group-by";
import { geographyTypeLabel } from "@/lib/mds/geography-types";

const MOST_SHOWN_UNASKED = 120;

export interface ReferenceLayer {
  /** Empty for zones with no type. */
  type: string;
  label: string;
  zones: OutlinedZone[];
  shown: boolean;
}

/** One layer a type. Unless chosen otherwise, the smaller ones are shown: all of a city's at once hide the map. */
export function layersOf(zones: OutlinedZone[], choices: Map<string, boolean>): ReferenceLayer[] {
  const groups = groupBy(zones, (zone) => zone.type ?? "");
  return [...groups]
    .map(([type, members]) => ({
      type,
      label: type ? geographyTypeLabel(type) : "No type",
      zones: members,
      shown: choices.get(type) ?? (type === "policy_zone" || groups.size === 1 || members.length <= MOST_SHOWN_UNASKED),
    }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
