import { isEnding } from "@/lib/mds/policy/ending";
import type { FleetShares } from "@/lib/mds/policy/fleet-share";
import type { GeneratedField } from "@/lib/mds/policy/generated-words";
import type { Timed } from "@/lib/mds/policy/periods";
import type { Policy } from "@/lib/mds/policy/schema";
import { remembered } from "@/lib/remembered";
import { familiesOf, schedulesOfFamily } from "./read-family";
import { endOfStep } from "./steps";
import type { Written } from "./written";

// Providers see records. Staff see a rule's schedule: its steps, each of which one or more records carry out.
//
//   steps     15 km/h ━━━━━━━━━━━━━━━━┫ 10 km/h ━━━━┫ ending
//   records   P1 ━━━━━━┫ P2 ━━━━━━━━━━┫ P3 ━━━━━━━━━┫ P4       P2 repeats P1 on its zone's new version

/** Kept beside a published policy: which step it carries out. MDS has no field for this. */
export interface StepNote {
  /** The id of the first record of the step. That record has the rules as staff wrote them. */
  step: string;
  at: number;
  /** The end that staff gave the step, which a record's `end_date` may fall short of. */
  until: number | null;
  /** An ending that nobody asked for: it cancels a record, or bridges a time without zones. */
  plumbing?: true;
  /** The same for the dates of a policy that was published for several. */
  series?: string;
  written?: Written;
  /** The figures of the rules that say a share of the fleet in words. The catalog puts them back into the rules. */
  shares?: FleetShares;
  /** On a record that was a draft: which of its name and description the form wrote. */
  generated?: GeneratedField[];
  /** On a record that was a draft: whether it named no zone, so that publishing filled in the boundaries. */
  wholeCity?: boolean;
  /** On the ban that closes some bays, and on its ending: the rule that allows parking in them. */
  closesBaysOf?: string;
}

export type PolicyRecord = Timed<Policy> & {
  record: {
    private: boolean;
    jurisdictionKey: string | null;
    /** The id of the record that began its rule. Absent on an adopted policy. */
    ruleId?: string;
    /** Absent on an adopted policy and on one of storage format 1, where a reissue is marked as such. */
    note?: StepNote | { reissued: true };
  };
};

/** For a record that only carries out the closure of some bays, the id of the rule that allows parking in them. */
export function closesBaysOf({
  record: { note },
}: {
  record: Pick<PolicyRecord["record"], "note">;
}): string | undefined {
  return note && "closesBaysOf" in note ? note.closesBaysOf : undefined;
}

/** Such a schedule is derived from a set's closures. Staff do not edit it, and it follows no zone by itself. */
export function isClosureBan({ records }: Schedule): boolean {
  return records.some(closesBaysOf);
}

/** What a step repeats when it needs a new record. Its rules may name sets. */
export type RuleSource = Omit<Policy, "start_date" | "published_date"> & {
  record: Pick<PolicyRecord["record"], "private" | "jurisdictionKey"> & {
    /** It applies only on these named dates. */
    datesId?: string;
  };
};

/** One thing that staff decided about a rule: from `at`, this version applies, or nothing does. */
export interface Step {
  id: string;
  at: number;
  /** Infinity if it has no end of its own. The next step ends it in any case. */
  until: number;
  /** Null for an ending. */
  source: RuleSource | null;
  /** The records that carry it out, in order of time. */
  records: PolicyRecord[];
  /** On a step that a draft adds: the draft is published as its first record. */
  isDraft?: true;
}

/** A rule's past and future. At any time the last step that has started decides what applies. */
export interface Schedule {
  /** The id of the record that began the rule. */
  ruleId: string;
  /** In order of time. */
  steps: Step[];
  /** With those that never take effect. */
  records: PolicyRecord[];
  /** The records of every schedule that this one was merged with or split from, and its own. */
  family: PolicyRecord[];
  series?: string;
}

export interface Schedules {
  all: Schedule[];
  byRecord: Map<string, Schedule>;
  noteOf: (record: PolicyRecord) => StepNote;
}

/** By first record. A publication leaves the records of every other family the objects that they were. */
const familiesRead = new WeakMap<PolicyRecord, { family: PolicyRecord[]; schedules: Schedule[] }>();

/** Reads what staff meant back from the published records, which must be in order of start. Never alter the result. */
export const schedulesOf = remembered(readSchedules);

function readSchedules(policies: ReadonlyMap<string, PolicyRecord>): Schedules {
  const noteOf = noteReader(policies);
  const all = familiesOf({ policies, noteOf }).flatMap((family) => {
    const first = family[0] as PolicyRecord;
    const known = familiesRead.get(first);
    const isUnchanged = known?.family.length === family.length && known.family.every((one, at) => one === family[at]);
    const schedules = isUnchanged ? known.schedules : schedulesOfFamily(family, { policies, noteOf });
    familiesRead.set(first, { family, schedules });
    return schedules;
  });
  const byRecord = new Map<string, Schedule>();
  for (const schedule of all) for (const { policy_id } of schedule.records) byRecord.set(policy_id, schedule);
  return { all, byRecord, noteOf };
}

/** A record with no note is a step of its own, unless it is marked as a reissue of the policy that it names. */
function noteReader(policies: ReadonlyMap<string, PolicyRecord>): Schedules["noteOf"] {
  const notes = new Map<PolicyRecord, StepNote>();
  const read = (record: PolicyRecord): StepNote => {
    const { note } = record.record;
    if (note && "step" in note) return note;
    const own = { step: record.policy_id, at: record.start_date, until: record.end_date ?? null };
    const reissued = note?.reissued && policies.get(record.prev_policies?.[0] ?? "");
    if (!reissued) return own;
    return isEnding(record) ? { ...own, plumbing: true } : noteOf(reissued);
  };
  const noteOf = (record: PolicyRecord): StepNote => {
    const note = notes.get(record) ?? read(record);
    notes.set(record, note);
    return note;
  };
  return noteOf;
}

/** The step that a record carries out, or that has taken its place if it was moved. Undefined if it was cancelled. */
export function stepOfRecord({ byRecord, noteOf }: Schedules, record: PolicyRecord, now: number): Step | undefined {
  const { steps = [] } = byRecord.get(record.policy_id) ?? {};
  const own = steps.find((step) => step.records.includes(record));
  const latest = steps.findLast((step) => step.id === noteOf(record).step);
  // A step that was moved too late binds for a few minutes, and then again from its new date.
  const isRunning = own !== undefined && own.at <= now && now < endOfStep(steps, own);
  return isRunning ? own : latest;
}

/** A schedule and the others of its series. */
export function seriesOf({ all }: Schedules, schedule: Schedule): Schedule[] {
  return schedule.series ? all.filter(({ series }) => series === schedule.series) : [schedule];
}

/** Groups schedules into what staff see as one rule: a series is one, and comes with all of its dates. */
export function groupBySeries(schedules: Iterable<Schedule>, all: Schedule[]): Schedule[][] {
  const groups = new Map<Schedule | string, Set<Schedule>>();
  for (const schedule of schedules) {
    const { series } = schedule;
    const key = series ?? schedule;
    const group = groups.get(key) ?? new Set(series ? all.filter((other) => other.series === series) : []);
    groups.set(key, group.add(schedule));
  }
  return [...groups.values()].map((group) => [...group]);
}

/** The records that providers would enforce for longer than staff meant, from `from` on. */
export function misleadingRecords(schedule: Schedule, from: number): PolicyRecord[] {
  const outlastsItsEnd = ({ period }: PolicyRecord): boolean =>
    period.wireEnd > Math.max(period.start, period.end, from);
  return schedule.records.filter((record) => !isEnding(record) && outlastsItsEnd(record));
}
