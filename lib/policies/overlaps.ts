import type { Tables } from "@/lib/db/rows";
import { boundsMeet } from "@/lib/geometry/measure";
import { runJobOnce } from "@/lib/jobs/run-once";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import type { FindZone } from "./zones";

/** Overlaps only ever give warnings, so a policy with a great many neighbouring zones is not made to wait for all. */
const MOST_PAIRS = 400;
const MOST_CANDIDATES = 50_000;
/** Neighbours drawn by hand share a little more than their border. */
const TOLERANCE = 0.005;

export interface Overlap {
  smaller: string;
  larger: string;
  /** The smaller lies wholly in the larger. */
  inside: boolean;
}

type Pair = [smaller: string, larger: string];

/**
 * The pairs of these zones whose bounding boxes meet. Of too many, those closest in size are taken, or a boundary
 * around thousands of bays would crowd out the bays that overlap each other.
 */
function nearbyPairs(findZone: FindZone, ids: string[]): Pair[] {
  const zones = [...new Set(ids)]
    .flatMap((id) => {
      const zone = findZone(id);
      return zone?.bounds ? [{ id, area: zone.area, bounds: zone.bounds }] : [];
    })
    .sort((one, other) => one.bounds[0] - other.bounds[0]);
  const candidates: { pair: Pair; likeness: number }[] = [];
  for (const [index, zone] of zones.entries()) {
    for (let next = index + 1; candidates.length < MOST_CANDIDATES; next++) {
      const other = zones[next];
      if (!other || other.bounds[0] > zone.bounds[2]) break;
      if (!boundsMeet(zone.bounds, other.bounds)) continue;
      const [smaller, larger] = zone.area < other.area ? [zone, other] : [other, zone];
      candidates.push({ pair: [smaller.id, larger.id], likeness: smaller.area / larger.area || 0 });
    }
  }
  if (candidates.length > MOST_PAIRS) candidates.sort((one, other) => other.likeness - one.likeness);
  return candidates.slice(0, MOST_PAIRS).map(({ pair }) => pair);
}

/** For each list of zones, which of them share ground. A pair that several lists hold is measured once. */
export async function findOverlapsOfEach(tables: Tables, findZone: FindZone, lists: string[][]): Promise<Overlap[][]> {
  const pairsOfEach = lists.map((ids) => nearbyPairs(findZone, ids));
  const distinct = [...new Map(pairsOfEach.flat().map((pair) => [pair.join(), pair])).values()];
  const shares = new Map<string, number>();
  for (let start = 0; start < distinct.length; start += MOST_PAIRS) {
    const pairs = distinct.slice(start, start + MOST_PAIRS);
    const measured = await runJobOnce("shared-ground", { pairs, shapes: await shapeTexts(tables, pairs.flat()) });
    for (const [index, pair] of pairs.entries()) shares.set(pair.join(), measured[index] ?? 0);
  }
  return pairsOfEach.map((pairs) =>
    pairs.flatMap(([smaller, larger]) => {
      const share = shares.get([smaller, larger].join()) ?? 0;
      return share > TOLERANCE ? [{ smaller, larger, inside: share > 1 - TOLERANCE }] : [];
    }),
  );
}

/** Which of these zones share ground. Slow: do it before the write. */
export async function findOverlaps(tables: Tables, findZone: FindZone, ids: string[]): Promise<Overlap[]> {
  return (await findOverlapsOfEach(tables, findZone, [ids])).flat();
}
