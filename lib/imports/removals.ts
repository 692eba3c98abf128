import { type Change, keyOf } from "@/lib/changes/change";
import { requireVersion, retirementOf } from "@/lib/timeline/zone-dates";
import { CANCELLED_LIFE_MS, nextVersions, previousVersions, type ZoneGraph } from "@/lib/timeline/zone-graph";
import { formatCount } from "@/lib/words/units";
import type { Timing } from "./into-proposal";

/** The share of a source's zones that may go before that is suspect, since a file that was cut short looks the same. */
const MANY_GONE = 1 / 5;

export function warningOfGone(gone: number, of: number, sourceName: string): string | undefined {
  if (gone <= MANY_GONE * of) return undefined;
  const share = `${formatCount(gone, "zone")} of ${of.toLocaleString("en")} (${Math.round((100 * gone) / of)}%)`;
  return `More than a fifth of the zones are gone from this edition of “${sourceName}”: ${share}. Check that it is complete.`;
}

/** The changes that leave nothing of a zone from an edition's date on. None if it has retired by then. */
export function removalsOf(graph: ZoneGraph, zoneId: string, timing: Timing): Change[] {
  const changes = [...endingsOf(graph, zoneId, timing), ...cancellationsAfter(graph, zoneId)];
  return [...new Map(changes.map((change) => [keyOf(change), change])).values()];
}

function cancellationsAfter(graph: ZoneGraph, zoneId: string): Change[] {
  return nextVersions(graph, requireVersion(graph, zoneId).last).flatMap(({ id }): Change[] => [
    { action: "cancel", kind: "geography", id },
    ...cancellationsAfter(graph, id),
  ]);
}

/**
 *   A ━━━━━━━━━━━━━┫ B ━━━━━━━━
 *         ↑        ↑      ↑
 *         │        │      retire B
 *         │        retire B as it starts, so that it never takes effect
 *         cancel B, and retire A
 */
function endingsOf(graph: ZoneGraph, zoneId: string, timing: Timing): Change[] {
  const version = requireVersion(graph, zoneId);
  const { first, last } = version;
  const zone = { kind: "geography", id: last.id } as const;
  const earlier = first.start > timing.from ? previousVersions(graph, first) : [];
  // Cancelling one part of a split would cancel the others too.
  const isPartOfSplit = earlier.some((whole) => nextVersions(graph, whole).length > 1);
  if (first.start > timing.from && !isPartOfSplit) {
    return [
      { action: "cancel", kind: "geography", id: first.id },
      ...earlier.flatMap(({ id }) => endingsOf(graph, id, timing)),
    ];
  }
  const neverStarts = first.start >= timing.from;
  const end = neverStarts ? first.start + CANCELLED_LIFE_MS : timing.from;
  const planned = retirementOf(graph, version);
  if (planned <= end) return [];
  // A retirement date can be set only once.
  if (Number.isFinite(planned) || last.retireDate !== null) return [{ action: "reschedule", ...zone, end }];
  const at = neverStarts ? end : timing.ownDate;
  return [{ action: "retire", ...zone, ...(at !== null && { at }) }];
}
