import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PolicyRecord, Schedule, Step } from "./schedules";
import { isOnDates } from "./steps";
import type { Interval } from "./versions";
import { type DatedZone, originalId, runOf, takesEffect, type ZoneGraph, zonesById } from "./zone-graph";

// What staff see of a timeline. Records that only continue one another are joined into one span.

/** A time for which a rule says the same thing of the same ground. */
export interface RuleSpan {
  step: Step;
  /** Its first record. */
  policy: PolicyRecord;
  /** Equal for spans of the same version on the same ground. */
  key: string;
  start: number;
  end: number;
}

/** The spans of some schedules that reach beyond `from`, in order of time. */
export function ruleSpans(schedules: Schedule[], zones: ZoneGraph, from: number): RuleSpan[] {
  const spans: RuleSpan[] = [];
  for (const schedule of schedules) {
    let last: RuleSpan | undefined;
    for (const step of schedule.steps.filter(({ source }) => source)) {
      for (const policy of step.records.filter(({ period }) => period.end > from)) {
        const ground = geographiesOf(policy.rules).map((id) => originalId(zones.get(id) ?? { id }));
        const key = `${step.id} ${ground.sort()}`;
        const { start, end } = policy.period;
        // Neighbouring runs of named dates differ in their weekdays.
        if (last?.key === key && last.end === start && !isOnDates(step)) last.end = end;
        else {
          last = { step, policy, key, start, end };
          spans.push(last);
        }
      }
    }
  }
  return spans.sort((one, other) => one.start - other.start);
}

/** A time for which a zone has one shape and name. */
export interface ZoneSpan extends Interval {
  /** Its first record. */
  zone: DatedZone;
  /** Its last record. */
  last: DatedZone;
}

/** The spans that these records belong to and that reach beyond `from`, in order of time. */
export function zoneSpans(graph: ZoneGraph, ids: Iterable<string>, from: number): ZoneSpan[] {
  const spans = new Map<DatedZone, ZoneSpan>();
  for (const record of zonesById(graph, [...ids])) {
    if (!takesEffect(record) || record.end <= from) continue;
    const run = runOf(graph, record);
    const zone = run[0] as DatedZone;
    const last = run.at(-1) as DatedZone;
    spans.set(zone, { zone, last, start: zone.start, end: last.end });
  }
  return [...spans.values()].sort((one, other) => one.start - other.start);
}
