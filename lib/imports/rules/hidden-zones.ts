import type { MultiPolygon } from "geojson";
import { dissolve, geometryOf } from "@/lib/geometry/dissolve";
import { areaOf } from "@/lib/geometry/measure";
import type { Partition } from "@/lib/geometry/partition";
import { allowsMore, partsOfBooks, type Rulebook, type Statement, type Terms } from "./statements";
import { stacksOf } from "./write-policies";

/** A zone that comes before stricter ones, and so cancels them if the first wins. */
export interface HidingZone {
  zoneId: string;
  hiddenIds: string[];
  /** Where it does so. */
  geometry: MultiPolygon;
  /** Square metres. */
  area: number;
}

/** Neighbours that were drawn apart overlap a little, and nobody should be asked about that. */
const LEAST_SQUARE_METRES = 5;

function shareTime(one: Statement, other: Statement): boolean {
  return (one.start ?? 0) < (other.end ?? Infinity) && (other.start ?? 0) < (one.end ?? Infinity);
}

/** A bay lifts a ban on parking under either reading, and no speed matters where nobody may ride. */
function termsThatMatter({ terms, isBay }: Statement): Terms {
  return { ...terms, ...(isBay && { mayPark: false }), ...(!terms.mayRide && { speedLimit: 0 }) };
}

/** Where it matters whether the first zone or the strictest wins. The zone that hides the most comes first. */
export function findHidingZones(partition: Partition, books: Rulebook[]): HidingZone[] {
  const hiderOfFace: (string | undefined)[] = partition.faces.map(() => undefined);
  const hiddenBy = new Map<string, Set<string>>();
  for (const { statements } of partsOfBooks(books)) {
    for (const [face, stack] of stacksOf(partition.faces, statements).entries()) {
      for (const [place, earlier] of stack.entries()) {
        const terms = termsThatMatter(earlier);
        const hidden = stack.slice(place + 1).filter((one) => shareTime(earlier, one) && allowsMore(terms, one.terms));
        if (hidden.length > 0) {
          hiderOfFace[face] ??= earlier.zoneId;
          const ids = hiddenBy.get(earlier.zoneId) ?? new Set();
          hiddenBy.set(earlier.zoneId, ids);
          for (const { zoneId } of hidden) ids.add(zoneId);
        }
        if (!earlier.hours && !earlier.start && !earlier.end) break;
      }
    }
  }
  return [...dissolve(partition, hiderOfFace)]
    .map(([zoneId, polygons]) => {
      const geometry = geometryOf(partition, polygons);
      return { zoneId, hiddenIds: [...(hiddenBy.get(zoneId) ?? [])], geometry, area: areaOf(geometry) };
    })
    .filter(({ area }) => area >= LEAST_SQUARE_METRES)
    .sort((one, other) => other.hiddenIds.length - one.hiddenIds.length || other.area - one.area);
}
