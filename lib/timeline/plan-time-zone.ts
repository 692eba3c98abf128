import { badField, Refusal } from "@/lib/refusal";
import {
  TIME_ZONE_ID,
  type TimeZoneRevision,
  type TimeZones,
  timeZoneAt,
  timeZoneChanges,
} from "@/lib/words/time-zones";
import { type Consequence, type Telling, timeZoneConsequence } from "./consequences";
import type { Planning } from "./planning";
import { soonestStart } from "./soonest";
import type { DateWish, TimeZoneWish, Wish } from "./wishes";

type NewTimeZone = Omit<TimeZoneRevision, "sequence">;
type PlannedTimeZone = NewTimeZone & { sequence?: number };

/** The changes of time zone that are still to come, in order of time. */
export function plannedTimeZones(timeZones: TimeZones, now: number): TimeZoneRevision[] {
  return timeZoneChanges(timeZones).filter(({ at }) => at > now);
}

function withoutRepeats<Change extends NewTimeZone>(present: string, changes: Change[]): Change[] {
  return changes.filter(({ timeZone }, index) => timeZone !== (changes[index - 1]?.timeZone ?? present));
}

/** Carries out the wishes about the time zone. It changes what timed rules mean, so it waits for the twenty minutes too. */
export function planTimeZone(
  all: Wish[],
  planning: Planning,
  telling: Telling,
): { timeZones: NewTimeZone[]; consequences: Consequence[] } {
  const wishes = all.filter((wish): wish is DateWish | TimeZoneWish => wish.kind === "time-zone");
  if (wishes.length === 0) return { timeZones: [], consequences: [] };
  const { record, now } = planning;
  const present = timeZoneAt(record.timeZones, now);
  const before = plannedTimeZones(record.timeZones, now);

  const changes = new Set<PlannedTimeZone>(before);
  const put = (timeZone: string, date: number | undefined, was: number | null): void => {
    const at = soonestStart(now, planning.dateOf(date));
    changes.add({ at, timeZone });
    if (at !== was) planning.parts.push({ what: "change", kind: "time-zone", id: TIME_ZONE_ID, at, was, timeZone });
  };
  for (const wish of wishes) {
    planning.attempt(wish, () => {
      if (wish.action === "change") return put(wish.timeZone, wish.at, null);
      const named = before.find(({ sequence }) => sequence === (wish.revision ?? sequence));
      if (!named) throw new Refusal("conflict", "This change of time zone has already taken effect, or was cancelled.");
      if (wish.action === "reschedule" && wish.start === undefined) throw badField("start", "is required");
      changes.delete(named);
      if (wish.action === "reschedule") put(named.timeZone, wish.start, named.at);
    });
  }
  // Of two at one time, the newer stands.
  const byTime = new Map([...changes].map((change) => [change.at, change]));
  const after = withoutRepeats(
    present,
    [...byTime.values()].sort((one, other) => one.at - other.at),
  );

  const timeZones = revisionsBetween(present, before, after);
  const consequences = timeZones.length > 0 ? [timeZoneConsequence(present, before, after, telling)] : [];
  return { timeZones, consequences };
}

/** The revisions that turn one future into another. The last written wins, so all from the first difference on are written. */
function revisionsBetween(present: string, before: NewTimeZone[], after: NewTimeZone[]): NewTimeZone[] {
  const zoneAt = (changes: NewTimeZone[], date: number): string =>
    changes.findLast(({ at }) => at <= date)?.timeZone ?? present;
  const dates = [...before, ...after].map(({ at }) => at).sort((one, other) => one - other);
  const from = dates.find((date) => zoneAt(before, date) !== zoneAt(after, date));
  if (from === undefined) return [];
  const later = after.filter(({ at }) => at > from).map(({ at, timeZone }) => ({ at, timeZone }));
  return [{ at: from, timeZone: zoneAt(after, from) }, ...later];
}
