import { isEnding } from "@/lib/mds/policy/ending";
import type { Timed } from "@/lib/mds/policy/periods";
import type { Policy } from "@/lib/mds/policy/schema";
import { type Written, writtenOf } from "./written";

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
}

export type PolicyRecord = Timed<Policy> & {
  record: {
    private: boolean;
    jurisdictionKey: string | null;
    /** Absent on an adopted policy and on one of storage format 1, where a reissue is marked as such. */
    note?: StepNote | { reissued: true };
  };
};

/** What a step repeats when it needs a new record. Its rules may name sets. */
export type RuleSource = Omit<Policy, "start_date" | "published_date"> & {
  record: Pick<PolicyRecord["record"], "private" | "jurisdictionKey">;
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

/** Whether a record ever binds. An ending counts if it is what staff asked for, and was not called off. */
export function isEffective(record: PolicyRecord, note: StepNote): boolean {
  const { start, end, takeover } = record.period;
  return isEnding(record) ? !note.plumbing && start < takeover : start < end;
}

/** When a step stops applying. */
export function endOfStep(steps: Step[], step: Step): number {
  return Math.min(step.until, steps[steps.indexOf(step) + 1]?.at ?? Infinity);
}

export function isSameStep(one: Pick<Step, "id" | "at">, other: Pick<Step, "id" | "at"> | undefined): boolean {
  return one.id === other?.id && one.at === other.at;
}

export function inOrder(steps: Step[]): Step[] {
  return steps.toSorted((one, other) => one.at - other.at);
}

const alreadyRead = new WeakMap<object, Schedules>();
/** By first record. A publication leaves the records of every other family the objects that they were. */
const familiesRead = new WeakMap<PolicyRecord, { family: PolicyRecord[]; schedules: Schedule[] }>();

/** Reads what staff meant back from the published records, which must be in order of start. Never alter the result. */
export function schedulesOf(policies: ReadonlyMap<string, PolicyRecord>): Schedules {
  const schedules = alreadyRead.get(policies) ?? readSchedules(policies);
  alreadyRead.set(policies, schedules);
  return schedules;
}

function readSchedules(policies: ReadonlyMap<string, PolicyRecord>): Schedules {
  const notes = new Map<PolicyRecord, StepNote>();
  const noteOf = (record: PolicyRecord): StepNote => {
    const known = notes.get(record) ?? readNote(record);
    notes.set(record, known);
    return known;
  };
  const readNote = (record: PolicyRecord): StepNote => {
    const { note } = record.record;
    if (note && "step" in note) return note;
    const own = { step: record.policy_id, at: record.start_date, until: record.end_date ?? null };
    const reissued = note && policies.get(record.prev_policies?.[0] ?? "");
    if (!reissued) return own;
    return isEnding(record) ? { ...own, plumbing: true } : noteOf(reissued);
  };

  const all = familiesOf(policies, noteOf).flatMap((family) => {
    const known = familiesRead.get(family[0] as PolicyRecord);
    const isSame = known?.family.length === family.length && known.family.every((one, at) => one === family[at]);
    const schedules = isSame ? known.schedules : schedulesOfFamily(family, policies, noteOf);
    familiesRead.set(family[0] as PolicyRecord, { family, schedules });
    return schedules;
  });
  const byRecord = new Map<string, Schedule>();
  for (const schedule of all) for (const { policy_id } of schedule.records) byRecord.set(policy_id, schedule);
  return { all, byRecord, noteOf };
}

/** Groups the records that name each other or carry out the same step. */
function familiesOf(policies: ReadonlyMap<string, PolicyRecord>, noteOf: Schedules["noteOf"]): PolicyRecord[][] {
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => {
    let root = id;
    while (parents.has(root)) root = parents.get(root) as string;
    if (root !== id) parents.set(id, root);
    return root;
  };
  for (const record of policies.values()) {
    for (const id of [noteOf(record).step, ...(record.prev_policies ?? [])]) {
      const [own, other] = [rootOf(record.policy_id), rootOf(id)];
      if (policies.has(id) && own !== other) parents.set(own, other);
    }
  }
  const families = new Map<string, PolicyRecord[]>();
  for (const record of policies.values()) {
    const root = rootOf(record.policy_id);
    if (!families.get(root)?.push(record)) families.set(root, [record]);
  }
  return [...families.values()];
}

function asWritten(record: PolicyRecord): RuleSource {
  const written = writtenOf(record);
  return written ? { ...record, rules: written.rules } : record;
}

/** A family is one schedule, unless policies were merged or split and so some of its records bind side by side. */
function schedulesOfFamily(
  family: PolicyRecord[],
  policies: ReadonlyMap<string, PolicyRecord>,
  noteOf: Schedules["noteOf"],
): Schedule[] {
  const series = family.map((record) => noteOf(record).series).find(Boolean);
  const schedules: Schedule[] = [];
  const open = (): Schedule => schedules[schedules.push({ steps: [], records: [], family, series }) - 1] as Schedule;
  const busyUntil = new Map<Schedule, number>();
  const placed = new Map<string, Schedule>();
  const relatedTo = (record: PolicyRecord): Schedule[] =>
    [noteOf(record).step, ...(record.prev_policies ?? [])].flatMap((id) => placed.get(id) ?? []);
  const effective = new Set(family.filter((record) => isEffective(record, noteOf(record))));

  // The last word on a step's end may be on a record that was overtaken since. It counts again if that is undone.
  const keyOf = ({ step, at }: StepNote): string => `${step} ${at}`;
  const inOrderOfWriting = family.toSorted((one, other) => one.published_date - other.published_date).map(noteOf);
  const ends = new Map(inOrderOfWriting.map((note) => [keyOf(note), note.until]));

  for (const record of effective) {
    const note = noteOf(record);
    const isFree = (schedule: Schedule): boolean => (busyUntil.get(schedule) ?? 0) <= record.period.start;
    const schedule = [...relatedTo(record), ...schedules].find(isFree) ?? open();
    placed.set(record.policy_id, schedule).set(note.step, schedule);
    schedule.records.push(record);
    if (!isEnding(record)) busyUntil.set(schedule, record.period.end);

    const step = schedule.steps.findLast((other) => isSameStep({ id: note.step, at: note.at }, other));
    if (step) step.records.push(record);
    else {
      const until = ends.get(keyOf(note)) ?? Infinity;
      const source = isEnding(record) ? null : asWritten(policies.get(note.step) ?? record);
      schedule.steps.push({ id: note.step, at: note.at, until, source, records: [record] });
    }
  }

  // A policy that replaces two is a step in the schedule of the first, and an ending in that of the second.
  for (const record of schedules.length > 1 ? effective : []) {
    for (const id of record.prev_policies ?? []) {
      const [stopped, schedule] = [policies.get(id), placed.get(id)];
      if (!stopped || !schedule || schedule === placed.get(record.policy_id)) continue;
      const at = record.period.start;
      const isAccountedFor = schedule.records.some((other) => other.period.start === at);
      if (stopped.period.end !== at || isAccountedFor || schedule.steps.some((step) => step.at === at)) continue;
      schedule.steps.push({ id: noteOf(record).step, at, until: Infinity, source: null, records: [] });
    }
  }

  for (const record of family) {
    if (!effective.has(record)) (relatedTo(record)[0] ?? schedules[0] ?? open()).records.push(record);
  }
  for (const schedule of schedules) schedule.steps = inOrder(schedule.steps);
  return schedules;
}

/** The step that a record carries out, or that has taken its place if it was moved. Undefined if it was cancelled. */
export function stepOfRecord({ byRecord, noteOf }: Schedules, record: PolicyRecord, now: number): Step | undefined {
  const { steps = [] } = byRecord.get(record.policy_id) ?? {};
  const own = steps.find((step) => step.records.includes(record));
  const latest = steps.findLast((step) => step.id === noteOf(record).step);
  // A step that was moved too late binds for a few minutes, and then again from its new date.
  return own && (own === latest || (own.at <= now && now < endOfStep(steps, own))) ? own : latest;
}

/** A schedule and the others of its series. */
export function seriesOf({ all }: Schedules, schedule: Schedule): Schedule[] {
  return schedule.series ? all.filter(({ series }) => series === schedule.series) : [schedule];
}

/** Groups schedules into what staff see as one rule: a series is one, and comes with all of its dates. */
export function groupBySeries(schedules: Iterable<Schedule>, all: Schedule[]): Schedule[][] {
  const groups = new Map<Schedule | string, Schedule[]>();
  for (const schedule of schedules) {
    const { series } = schedule;
    const group = groups.get(series ?? schedule) ?? (series ? all.filter((other) => other.series === series) : []);
    if (!group.includes(schedule)) group.push(schedule);
    groups.set(series ?? schedule, group);
  }
  return [...groups.values()];
}

/** The records that providers would enforce for longer than staff meant, from `from` on. */
export function misleadingRecords(schedule: Schedule, from: number): PolicyRecord[] {
  return schedule.records.filter(
    (record) => !isEnding(record) && record.period.wireEnd > Math.max(record.period.start, record.period.end, from),
  );
}
