import { FIXED_WORDS } from "./messages";
import { formatCount } from "./units";

/** "12 bays added, 3 moved, 2 removed", from counts by verb. Those of 0 are left out. */
export function countChanges(counts: Record<string, number>, noun = "zone", words = FIXED_WORDS): string {
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(
      ([verb, count], index) =>
        `${index === 0 ? formatCount(count, noun, undefined, words) : words.number(count)} ${verb}`,
    )
    .join(", ");
}
