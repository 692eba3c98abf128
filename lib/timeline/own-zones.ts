import { addTo } from "@/lib/group-by";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { zonesAhead } from "./ahead";
import type { Planning } from "./planning";
import type { RuleEdits } from "./rule-edits";
import { groupBySeries, type Schedule, type Step, schedulesOf } from "./schedules";
import { withNotice } from "./step-changes";
import { endOfStep } from "./steps";
import type { Interval } from "./versions";
import type { PlanOptions } from "./wishes";
import type { ZoneChanges } from "./zone-changes";
import { cancelZone, endZone, moveZones } from "./zone-dates";
import { originalId, ownerOf, relativesOf, versionsOf, type ZoneVersion } from "./zone-graph";

/** From the first start to the last end of some schedules' rules. Undefined if none ever applies. */
function extentOf(schedules: Step[][]): Interval | undefined {
  const spans = schedules.flatMap((steps) =>
    steps.filter(({ source }) => source).map((step) => ({ start: step.at, end: endOfStep(steps, step) })),
  );
  if (spans.length === 0) return undefined;
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

/** A zone that exists only for one rule, as a closure's does, comes and goes with that rule when its dates change. */
export function keepOwnZonesInStep(
  edits: RuleEdits,
  zones: ZoneChanges,
  options: PlanOptions,
  planning: Planning,
): void {
  const { record, now } = planning;
  const schedules = schedulesOf(record.policies);
  const edited = [...edits.steps.keys()].filter((schedule) => schedule.steps.length > 0 && !edits.faulty.has(schedule));
  if (edited.length === 0) return;
  // What the decision itself says of a zone stands.
  const decided = relativesOf(zones.graph, zones.changedIds);
  let users: Users | undefined;

  for (const group of groupBySeries(edited, schedules.all)) {
    const before = extentOf(group.map(({ steps }) => steps));
    const after = extentOf(group.map((schedule) => withNotice(schedule.steps, edits.stepsOf(schedule), now)));
    if (!before || (before.start === after?.start && before.end === after.end)) continue;

    const isOwn = ({ zone }: ZoneVersion): boolean => {
      const owner = schedules.byRecord.get(ownerOf(zones.graph, zone) ?? "");
      return owner !== undefined && group.includes(owner) && options.mayChangeZone(zone.jurisdictionKey);
    };
    const isUsedByOthers = (id: string): boolean => {
      users ??= usersOfZones(edits, planning);
      const all = [...relativesOf(zones.graph, [id])].flatMap((relative) => users?.get(relative) ?? []);
      return all.some((user) => user === "jurisdiction" || !group.includes(user));
    };
    const lastRules = group.flatMap(({ steps }) => steps.findLast(({ source }) => source)?.source?.rules ?? []);
    const followed = new Set<string>();
    for (const id of geographiesOf(lastRules)) {
      const versions = versionsOf(zones.graph, id);
      if (decided.has(id) || followed.has(id) || !versions.every(isOwn) || isUsedByOthers(id)) continue;
      for (const relative of relativesOf(zones.graph, [id])) followed.add(relative);
      // The dates of a series would all have to be issued again, so its zone only ever grows.
      const mayShrink = group[0]?.series === undefined;
      planning.attempt(edits.subjectOf(group), () => follow(zones, versions, { before, after, mayShrink }, now));
    }
  }
}

/** What refers to each zone's record from now on. */
type Users = Map<string, (Schedule | "jurisdiction")[]>;

function usersOfZones(edits: RuleEdits, { record, now }: Planning): Users {
  const users: Users = new Map();
  for (const schedule of new Set([...schedulesOf(record.policies).all, ...edits.steps.keys()])) {
    for (const id of zonesAhead({ steps: edits.stepsOf(schedule) }, record.sets, now)) addTo(users, id, schedule);
  }
  for (const { body } of record.revisions) if (body.geography_id) addTo(users, body.geography_id, "jurisdiction");
  return users;
}

interface RuleMove {
  before: Interval;
  /** Undefined if the rule is cancelled. */
  after: Interval | undefined;
  mayShrink: boolean;
}

function follow(
  zones: ZoneChanges,
  versions: ZoneVersion[],
  { before, after, mayShrink }: RuleMove,
  now: number,
): void {
  const [first] = versions;
  const last = versions.at(-1);
  if (!first || !last) return;
  const hasStarted = first.start <= now;
  if (!after) {
    if (!hasStarted) cancelZone(zones, first.zone.id, now);
    return;
  }
  const startsLater = mayShrink && after.start > before.start && after.start > first.start;
  const endsSooner = mayShrink && after.end < before.end && after.end < last.end;
  const endsLater = after.end > before.end && after.end > last.end;
  const movesStart = !hasStarted && (after.start < first.start || startsLater);
  const end = endsSooner || endsLater ? after.end : undefined;

  const isOneVersion = versions.every(({ zone }) => originalId(zone) === originalId(first.zone));
  if (movesStart)
    moveZones(zones, [{ id: first.zone.id, start: after.start, end: isOneVersion ? end : undefined }], now);
  if (end === undefined || (movesStart && isOneVersion)) return;
  const ending = versions.findLast(({ start }) => start < end) ?? last;
  endZone(zones, ending.zone.id, end, now);
  zones.relink();
}
