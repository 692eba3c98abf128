import { geographiesOf, NOTICE_MS } from "@/lib/mds/policy/schema";
import { endOfStep, type Schedule, type Schedules, type Step } from "./schedules";
import type { ZoneChanges } from "./zone-changes";
import { originalId, versionsOf, type ZoneVersion } from "./zone-graph";

interface Extent {
  start: number;
  end: number;
}

/** From the first start to the last end of some schedules' rules. Undefined if none ever applies. */
function extentOf(schedules: Step[][]): Extent | undefined {
  const spans = schedules.flatMap((steps) =>
    steps.filter(({ source }) => source).map((step) => ({ start: step.at, end: endOfStep(steps, step) })),
  );
  if (spans.length === 0) return undefined;
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

export interface EditedRule {
  /** One schedule, or all of a series. */
  schedules: Schedule[];
  stepsOf: (schedule: Schedule) => Step[];
  noteOf: Schedules["noteOf"];
  /** Whether nothing else refers to a zone's record, and it may be changed. */
  isOwn: (zoneId: string) => boolean;
}

/** A zone that starts or retires with its only rule, as a closure's does, keeps doing so when the rule's dates change. */
export function moveOwnZones(changes: ZoneChanges, rule: EditedRule, now: number): void {
  const { schedules, stepsOf, noteOf, isOwn } = rule;
  const [before, after] = [extentOf(schedules.map(({ steps }) => steps)), extentOf(schedules.map(stepsOf))];
  if (!before || (before.start === after?.start && before.end === after.end)) return;
  // Only the dates that staff gave count. A record that follows a zone's change has that zone's dates, whoever owns it.
  const given = schedules.flatMap(({ records }) => records.map(noteOf)).filter(({ plumbing }) => !plumbing);
  const lastRules = schedules.flatMap(({ steps }) => steps.findLast(({ source }) => source)?.source?.rules ?? []);
  // The dates of a series would all have to be issued again, so its zone only ever grows.
  const mayShrink = schedules[0]?.series === undefined;

  for (const id of geographiesOf(lastRules)) {
    const versions = versionsOf(changes.graph, id);
    const [first, last] = [versions[0], versions.at(-1)] as [ZoneVersion?, ZoneVersion?];
    if (!first || !last) continue;
    // An emergency closure starts twenty minutes after its zone.
    const startsWithRule = given.some(({ at }) => at === first.start) || before.start === first.start + NOTICE_MS;
    const endsWithRule =
      Number.isFinite(last.end) && (last.end === before.end || given.some(({ until }) => until === last.end));
    if (!(startsWithRule || endsWithRule) || !versions.every(({ zone }) => isOwn(zone.id))) continue;

    const canMove = startsWithRule && first.start > now;
    if (!after) {
      if (canMove) changes.cancel(first.zone.id);
      continue;
    }
    const movesStart = canMove && (after.start < first.start || (mayShrink && after.start > first.start));
    const movesEnd = endsWithRule && (after.end > last.end || (mayShrink && startsWithRule && after.end < last.end));
    const end = movesEnd ? after.end : undefined;
    const isOneVersion = versions.every(({ zone }) => originalId(zone) === originalId(first.zone));
    if (movesStart) changes.reschedule(first.zone.id, { start: after.start, end: isOneVersion ? end : undefined });
    if (end !== undefined && !(movesStart && isOneVersion)) {
      const ending = versions.findLast(({ start }) => start < end) ?? last;
      changes.endAt([ending.zone.id], end);
    }
  }
}
