import { type EndChange, endChangeOf } from "@/lib/timeline/end-change";
import { schedulesOf, stepOfRecord } from "@/lib/timeline/schedules";
import { soonestStart } from "@/lib/timeline/soonest";
import { plannedEnd } from "@/lib/timeline/step-changes";
import { plannedRetirement, versionOf } from "@/lib/timeline/zone-graph";
import type { Change } from "./change";
import type { Snapshot } from "./snapshot";

interface Ends {
  /** The rule's own, where the change names its ending. */
  name: string;
  before: number;
  after: number;
}

type DateChange = Extract<Change, { action: "cancel" | "reschedule" }>;

function newEnd(change: DateChange, start: number): number | undefined {
  if (change.action === "cancel" || (change.start ?? start) !== start) return undefined;
  return change.end === null ? Infinity : change.end;
}

function endsOfRule(change: DateChange, { record, now }: Snapshot): Ends | undefined {
  const schedules = schedulesOf(record.policies);
  const named = record.policies.get(change.id);
  const step = named && stepOfRecord(schedules, named, now);
  const { steps = [] } = schedules.byRecord.get(change.id) ?? {};
  if (!step) return undefined;
  if (step.source) {
    const after = newEnd(change, step.at);
    return after === undefined ? undefined : { name: step.source.name, before: plannedEnd(steps, step), after };
  }
  // The date of an ending is the end of the version before it.
  const ended = steps[steps.indexOf(step) - 1];
  if (!ended?.source || (change.action === "cancel" && change.all)) return undefined;
  const after = change.action === "cancel" ? ended.until : change.start;
  return after === undefined ? undefined : { name: ended.source.name, before: step.at, after };
}

function endsOfZone(change: DateChange, { record: { zones } }: Snapshot): Ends | undefined {
  const named = zones.get(change.id);
  if (!named) return undefined;
  const { first, last } = versionOf(zones, named);
  const after = newEnd(change, first.start);
  return after === undefined ? undefined : { name: named.name, before: plannedRetirement(zones, last), after };
}

/** For a change that moves only the end of a rule or a zone: which way, and to when. */
export function movedEndOf(change: Change, snapshot: Snapshot): (Ends & { what: EndChange }) | undefined {
  if ((change.action !== "cancel" && change.action !== "reschedule") || change.kind === "jurisdiction")
    return undefined;
  const ends = change.kind === "policy" ? endsOfRule(change, snapshot) : endsOfZone(change, snapshot);
  const what = ends && endChangeOf(ends.before, ends.after, soonestStart(snapshot.now));
  return what && { ...ends, what };
}
