import { groundOf } from "@/lib/geometry/ground";
import { areaOf } from "@/lib/geometry/measure";
import { intersect } from "@/lib/geometry/overlay";
import { geofencingZones } from "@/lib/mds/gbfs/zones";
import type { Rule } from "@/lib/mds/policy/schema";

/** For each pair, the share of the first zone's area that lies in the second. */
export async function sharedGroundJob(input: {
  pairs: [string, string][];
  shapes: Map<string, string>;
}): Promise<number[]> {
  const grounds = new Map<string, Awaited<ReturnType<typeof groundOf>>>();
  for (const [id, text] of input.shapes) grounds.set(id, await groundOf([JSON.parse(text)]));
  const shares: number[] = [];
  for (const [inner, outer] of input.pairs) {
    const ground = grounds.get(inner) ?? null;
    shares.push(ground ? areaOf(await intersect(ground, grounds.get(outer) ?? null)) / areaOf(ground) : 0);
  }
  return shares;
}

/** The GBFS zones as JSON text. */
export async function geofencingJob(input: { policies: Rule[][]; shapes: Map<string, string> }): Promise<string> {
  const shapes = Object.fromEntries([...input.shapes].map(([id, text]) => [id, JSON.parse(text)]));
  return JSON.stringify(await geofencingZones({ policies: input.policies, shapes }));
}
