import { bufferMetres } from "@/lib/geometry/buffer";
import { type Comparison, compareShapes } from "@/lib/geometry/compare";
import { collect, geometriesOf, partsOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";

export interface Change {
  /** Square metres. */
  gained: number;
  lost: number;
  /** True if the two cover the same ground, however their vertices are ordered or their parts divided. */
  same: boolean;
}

/** One border exported by two routes is rounded to either side, which leaves slivers up to this wide. */
const NOISE_METRES = 0.02;

async function isNoise({ geometry }: Comparison["gained"]): Promise<boolean> {
  return (await bufferMetres(geometry, -NOISE_METRES / 2)) === null;
}

function pointsAndLines(shape: Shape): string {
  const parts = partsOf(collect(geometriesOf(shape))).filter((part) => part.type !== "Polygon");
  return parts
    .map(({ coordinates }) => JSON.stringify(coordinates))
    .sort()
    .join();
}

export async function measureChangesJob(pairs: { before: string[]; after: string }[]): Promise<Change[]> {
  const changes: Change[] = [];
  for (const pair of pairs) {
    const before: Shape = {
      type: "FeatureCollection",
      features: pair.before.flatMap((text) => JSON.parse(text).features),
    };
    const after: Shape = JSON.parse(pair.after);
    const { gained, lost } = await compareShapes([before], [after]);
    const same = pointsAndLines(before) === pointsAndLines(after) && (await isNoise(gained)) && (await isNoise(lost));
    changes.push({ gained: gained.area, lost: lost.area, same });
  }
  return changes;
}
