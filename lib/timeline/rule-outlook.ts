import { isEnding } from "@/lib/mds/policy/ending";
import { dateOrNull } from "./parts";
import {
  misleadingRecords,
  type PolicyRecord,
  type Schedule,
  type Schedules,
  type Step,
  stepOfRecord,
} from "./schedules";
import { soonestStart } from "./soonest";
import { ruleSpans } from "./spans";
import { plannedEnd } from "./step-changes";
import { endOfStep, isEffective, isOnDates, isSameStep } from "./steps";
import { writtenOf } from "./written";
import type { ZoneGraph } from "./zone-graph";
import type { Fate } from "./zone-outlook";

/** Where a rule stands at a time. A policy with several dates is one rule. */
export interface RuleOutlook {
  /** The record in force, else the next to be, else the last that was. */
  policy: PolicyRecord;
  /** When the version that this record continues on other zones began. */
  since?: number;
  nextChange?: { what: "starts" | "changes" | "ends"; at: number };
  /** Of a policy with several dates, how many are not cancelled, and how many of those are not over. */
  dateCount?: { all: number; left: number };
  /** The records that providers would enforce for longer than staff meant. */
  misleadingIds: string[];
}

/** Undefined for adopted records that hold no rule at all. */
export function ruleOutlook(group: Schedule[], zones: ZoneGraph, now: number): RuleOutlook | undefined {
  const rules = group.flatMap(({ records }) => records).filter((record) => !isEnding(record));
  const binding = rules
    .filter(({ period }) => period.start < period.end)
    .sort((one, other) => one.period.start - other.period.start);
  const policy = binding.find(({ period }) => period.end > now) ?? binding.at(-1) ?? rules.at(-1);
  if (!policy) return undefined;

  const [first, second] = ruleSpans(group, zones, now);
  let nextChange: RuleOutlook["nextChange"];
  if (first && first.start > now) nextChange = { what: "starts", at: first.start };
  else if (first && Number.isFinite(first.end))
    nextChange = { what: second?.start === first.end ? "changes" : "ends", at: first.end };
  const endsOf = ({ steps }: Schedule): number[] =>
    steps.filter(({ source }) => source).map((step) => endOfStep(steps, step));
  const step = group.flatMap(({ steps }) => steps).find(({ records }) => records.includes(policy));
  const kept = group.map(endsOf).filter((ends) => ends.length > 0);
  return {
    policy,
    since: step?.source ? step.records[0]?.period.start : undefined,
    nextChange,
    dateCount: group[0]?.series
      ? { all: kept.length, left: kept.filter((ends) => ends.some((end) => end > now)).length }
      : undefined,
    misleadingIds: group
      .flatMap((schedule) => misleadingRecords(schedule, soonestStart(now)))
      .map(({ policy_id }) => policy_id),
  };
}

/** What became of a record that never takes effect. Undefined for any other, and for one that a new version replaced. */
export function fateOfRecord(schedules: Schedules, record: PolicyRecord, now: number): Fate | undefined {
  const note = schedules.noteOf(record);
  if (note.plumbing || isEffective(record, note)) return undefined;
  const step = stepOfRecord(schedules, record, now);
  const [first] = step?.records ?? [];
  if (step && first) return step.at === note.at ? undefined : { what: "moved", to: step.at, id: first.policy_id };
  const { records = [] } = schedules.byRecord.get(record.policy_id) ?? {};
  const isNewVersion = (other: PolicyRecord): boolean =>
    schedules.noteOf(other).step === other.policy_id && isEnding(other) === isEnding(record);
  const isReplaced = records.some((other) => other.prev_policies?.includes(record.policy_id) && isNewVersion(other));
  return isReplaced ? undefined : { what: "cancelled" };
}

function stepHolding({ byRecord }: Schedules, record: PolicyRecord): Step | undefined {
  return byRecord.get(record.policy_id)?.steps.find(({ records }) => records.includes(record));
}

/** For a record that stops only because its zones change, and that another continues: the end that staff gave them both. */
export function continuationOf(schedules: Schedules, record: PolicyRecord): { until: number | null } | undefined {
  const step = stepHolding(schedules, record);
  if (!step?.source || step.records.at(-1) === record) return undefined;
  return { until: dateOrNull(step.until) };
}

/** The records that continue this one, in the same version. */
export function recordsAfter(schedules: Schedules, record: PolicyRecord): PolicyRecord[] {
  const step = stepHolding(schedules, record);
  return step?.source ? step.records.slice(step.records.indexOf(record) + 1) : [];
}

/** A version on named dates, which all of its records stand for. */
export interface OnDates {
  id: string;
  name: string;
  /** The start and the end that staff gave it. */
  at: number;
  until: number | null;
  /** From the start of its first day to the end of its last. */
  first: number;
  last: number;
  /** It has no day left, and goes on if more are added. */
  awaitsDays: boolean;
}

/** Undefined for any other record, and for one whose version was cancelled or moved. */
export function onDatesOf({ byRecord, noteOf }: Schedules, record: PolicyRecord, now: number): OnDates | undefined {
  const dates = writtenOf(record)?.dates;
  if (!dates) return undefined;
  const { step: id, at } = noteOf(record);
  const { steps = [] } = byRecord.get(record.policy_id) ?? {};
  const step = steps.find((other) => isSameStep({ id, at }, other));
  if (!step) return undefined;
  const first = (step.records[0] as PolicyRecord).period.start;
  const last = (step.records.at(-1) as PolicyRecord).period.end;
  const until = dateOrNull(plannedEnd(steps, step));
  return { ...dates, at, until, first, last, awaitsDays: last <= now && endOfStep(steps, step) > now };
}

/** One line of a rule's timeline: a version, a date of a series, or an ending. */
export interface PlanItem {
  /** The record to open, and to name in a wish. */
  id: string;
  name: string;
  isEnding: boolean;
  /** Of an ending, the name of what it ends. */
  ends?: string;
  start: number;
  /** When it stops applying. */
  end: number | null;
  /** The end that it has if no other version takes over, which is the one that staff can change. */
  plannedEnd: number | null;
  state: "past" | "running" | "planned" | "cancelled";
  /** The start that it was first published with, if it has been moved. */
  movedFrom?: number;
}

/** A rule's steps in order of time, with the cancelled ones in their places. */
export function planItems(schedules: Schedules, group: Schedule[], now: number): PlanItem[] {
  const items = group.flatMap(({ steps, records }) => {
    const byId = new Map(records.map((record) => [record.policy_id, record]));
    const kept = steps.flatMap((step, index): PlanItem[] => {
      const record = step.records.find(({ period }) => period.end > now) ?? step.records.at(-1);
      const earlier = steps[index - 1];
      const endsNothing = !step.source && (!earlier?.source || earlier.until <= step.at);
      if (!record || endsNothing) return [];
      const end = step.source ? (step.records.at(-1) as PolicyRecord).period.end : step.at;
      const start = step.records[0]?.period.start ?? step.at;
      const first = byId.get(step.id);
      const wasMoved = first && schedules.noteOf(first).at !== step.at && first.period.end <= first.period.start;
      // A version on named dates stands between and after its runs too, since more days may be added.
      const standsUntil = isOnDates(step) ? endOfStep(steps, step) : end;
      return [
        {
          id: record.policy_id,
          name: record.name,
          isEnding: !step.source,
          ends: step.source ? undefined : earlier?.source?.name,
          start,
          end: dateOrNull(end),
          plannedEnd: dateOrNull(plannedEnd(steps, step)),
          state: start > now ? "planned" : standsUntil > now ? "running" : "past",
          movedFrom: wasMoved ? first.start_date : undefined,
        },
      ];
    });
    const calledOff = records.filter(
      (record) => !isEnding(record) && fateOfRecord(schedules, record, now)?.what === "cancelled",
    );
    const lastOfEachStep = new Map(
      calledOff
        .toSorted((one, other) => one.published_date - other.published_date)
        .map((record) => [schedules.noteOf(record).step, record]),
    );
    const cancelled = [...lastOfEachStep.values()].map((record): PlanItem => {
      const { at, until } = schedules.noteOf(record);
      return {
        id: record.policy_id,
        name: record.name,
        isEnding: false,
        start: at,
        end: until,
        plannedEnd: until,
        state: "cancelled",
      };
    });
    return [...kept, ...cancelled];
  });
  return items.sort((one, other) => one.start - other.start);
}
