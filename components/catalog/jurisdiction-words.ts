import type { Reach } from "@/lib/access/reach";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { MODE_LABELS, type Mode } from "@/lib/mds/modes";
import { fold } from "./zone-search";

export function modesWords(modes: Mode[]): string {
  return modes.length === Object.keys(MODE_LABELS).length
    ? "All modes"
    : modes.map((mode) => MODE_LABELS[mode]).join(", ");
}

/** A deleted jurisdiction goes by its key. */
export function nameOfKey(jurisdictions: Jurisdiction[], key: string): string {
  return jurisdictions.find(({ agency_key }) => agency_key === key)?.agency_name ?? key;
}

export function reachWords(jurisdictions: Jurisdiction[], reach: Reach): string {
  return reach?.map((key) => nameOfKey(jurisdictions, key)).join(", ") ?? "The whole agency";
}

/** "City of Coral Gables" gives "city-of-coral-gables". */
export function suggestKey(name: string): string {
  return fold(name)
    .split(/[^\p{Letter}\d]+/u)
    .filter(Boolean)
    .join("-");
}
