import { geographiesOf } from "@/lib/mds/policy/schema";
import type { Schedule, Step } from "./schedules";
import type { Places } from "./sets";
import { soonestStart } from "./soonest";
import { endOfStep, inOrder } from "./steps";
import { rulesOverTime } from "./stretches";
import { latestCopy, nextVersions, takesEffect, versionsOf, type ZoneGraph } from "./zone-graph";

/** When a version takes effect, wherever it was moved to or whatever overtook it. Undefined if it was cancelled. */
function startOfVersion(graph: ZoneGraph, id: string): number | undefined {
  const named = graph.get(id);
  const zone = named && latestCopy(graph, named);
  if (!zone) return undefined;
  if (takesEffect(zone)) return zone.start;
  // A copy in its place is the shape from before it, put back.
  return nextVersions(graph, zone).find(({ copyOf }) => !copyOf)?.start;
}

function retirementOf(graph: ZoneGraph, id: string): number | undefined {
  const ends = versionsOf(graph, id).map(({ end }) => end);
  return ends.length > 0 ? Math.max(...ends) : undefined;
}

/** A rule's steps once its zones have changed. One that starts or ends with its zones still does, and one with no zone goes. */
export function stepsAfterZoneChange(schedule: Schedule, before: ZoneGraph, after: Places, now: number): Step[] {
  const moved = schedule.steps.map((step) => {
    if (!step.source || schedule.series || endOfStep(schedule.steps, step) <= now) return step;
    const ids = geographiesOf(step.source.rules);
    const follow = (date: number, dateOf: (graph: ZoneGraph, id: string) => number | undefined): number => {
      if (!ids.every((id) => dateOf(before, id) === date)) return date;
      const [newDate, ...others] = new Set(ids.map((id) => dateOf(after.zones, id)));
      return newDate !== undefined && Number.isFinite(newDate) && others.length === 0 ? newDate : date;
    };
    const start = step.at > now ? follow(step.at, startOfVersion) : step.at;
    const until = Number.isFinite(step.until) ? follow(step.until, retirementOf) : step.until;
    if (start === step.at) return until > step.until ? { ...step, until } : step;
    const at = soonestStart(now, start);
    return { ...step, at, until: until > at ? until : step.until + (start - step.at), records: [] };
  });
  return withoutGroundless(inOrder(moved), after, now);
}

/** A planned version that has no zone at any time goes, so that the version before it goes on. */
export function withoutGroundless(steps: Step[], after: Places, now: number, mayGo = (_step: Step) => true): Step[] {
  return steps.filter((step) => {
    if (!step.source || step.at <= now || !mayGo(step)) return true;
    const rules = rulesOverTime(step.source, after);
    const end = endOfStep(steps, step);
    return [step.at, ...rules.changes].some((at) => step.at <= at && at < end && rules.at(at).length > 0);
  });
}
