import { compareShapes } from "@/lib/geometry/compare";
import { collect, geometriesOf, partsOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";

export interface Change {
  /** Square metres. */
  gained: number;
  lost: number;
  /** True if the two cover the same ground, however their vertices are ordered or their parts divided. */
  same: boolean;
}

const NOISE_SQUARE_METRES = 0.01;

function pointsAndLines(shape: Shape): string {
  const parts = partsOf(collect(geometriesOf(shape))).filter((part) => part.type !== "Polygon");
  return parts
    .map(({ coordinates }) => JSON.stringify(coordinates))
    .sort()
    .join();
}

export async function measureChangesJob(pairs: { before: string; after: string }[]): Promise<Change[]> {
  const changes: Change[] = [];
  for (const pair of pairs) {
    const [before, after]: [Shape, Shape] = [JSON.parse(pair.before), JSON.parse(pair.after)];
    const { gained, lost } = await compareShapes([before], [after]);
    const same = gained.area + lost.area < NOISE_SQUARE_METRES && pointsAndLines(before) === pointsAndLines(after);
    changes.push({ gained: gained.area, lost: lost.area, same });
  }
  return changes;
}
