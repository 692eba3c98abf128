import type { OutlinedZone } from "@/lib/geographies/zone";

/** The other drafts that replace what the chosen ones replace. */
export function siblingsOf(chosen: { id: string; prevIds: string[] }[], drafts: OutlinedZone[]): OutlinedZone[] {
  const ids = new Set(chosen.map(({ id }) => id));
  const replaced = new Set(chosen.flatMap(({ prevIds }) => prevIds));
  return drafts.filter(({ id, prevIds }) => !ids.has(id) && prevIds.some((previous) => replaced.has(previous)));
}
