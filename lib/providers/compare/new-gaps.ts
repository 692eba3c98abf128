import { DAY } from "@/lib/clock";
import type { Gap } from "@/lib/gbfs/gaps";
import { boundsMeet } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import type { Comparison } from "./comparison";

/** A gap that staff have been told of. */
export interface KnownGap {
  kind: string;
  bounds: Bounds;
  area: number;
  /** The comparison that last found it. */
  at: number;
  rulesKey: string;
}

/** Longer than a week, so that a gap in a rule for Friday nights is not news every Friday. */
const REMEMBERED_FOR = 8 * DAY;
const MOST_GROWTH = 1.25;

/** Not the policy's id, which changes whenever the policy is issued again. */
function kindOf({ difference, rule, ourSpeed, theirSpeed, vehicleTypes }: Gap): string {
  return JSON.stringify([difference, rule, ourSpeed, theirSpeed, vehicleTypes]);
}

/** Which of a comparison's gaps are news, and what to remember for the next one. */
export function findNewGaps(
  before: KnownGap[],
  { gaps, at, rulesKey }: Comparison,
): { fresh: Gap[]; known: KnownGap[] } {
  const found = gaps.map((gap) => ({ kind: kindOf(gap), bounds: gap.bounds, area: gap.area, at, rulesKey }));
  const isSame = (old: KnownGap, gap: KnownGap): boolean =>
    old.kind === gap.kind && boundsMeet(old.bounds, gap.bounds) && gap.area <= old.area * MOST_GROWTH;
  const recent = before.filter((old) => old.at > at - REMEMBERED_FOR);
  // One that is gone under the same rules has been mended, and is news if it comes back.
  const dormant = recent.filter((old) => old.rulesKey !== rulesKey && !found.some((gap) => isSame(old, gap)));
  return {
    fresh: gaps.filter((_, place) => !recent.some((old) => isSame(old, found[place] as KnownGap))),
    known: [...found, ...dormant],
  };
}
