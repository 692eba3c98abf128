import { withoutAbsent } from "@/lib/mds/absent";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import type { Rule } from "@/lib/mds/policy/schema";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import { dayOf, fromWallClock } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { type DayList, dateOfDay, dayNumber, daysOf, weekdayOf } from "./named-dates";
import type { PolicyRecord, RuleSource, Step } from "./schedules";
import { type Ground, rulesOverTime, type Stretch, zonesKey } from "./stretches";

// MDS knows weekdays, and no dates but a policy's start and end. So a rule on named dates takes one record for as long
// as each weekday goes on as it began:
//
//   named     M T W T F . . M T W T F . . . T W T F . . M T W T F
//   records   ━━━━━━━━━━━━━━━━━━━━━━━       ━━━━━━━━━━━━━━━━━━━━━   both with days: Monday to Friday
//
// A published record is kept for as long as it says of each day what is wanted, however the runs would be cut today.

/** A day, or the part of one in which no zone changes and no record starts or ends. */
interface Slice {
  day: number;
  start: number;
  end: number;
}

/** Slices that one new record can say. */
interface Run {
  start: number;
  /** The end of the last slice in which anything applies, and of the last of all. */
  end: number;
  reaches: number;
  rules: Rule[];
  applying: Map<Day, Rule[]>;
}

const isOn = (rule: Rule, weekday: Day): boolean => !rule.days?.length || rule.days.includes(weekday);

/** Whether a rule applies on a day. The small hours of a night belong to the day on which the night began. */
function dayTest({ rules }: RuleSource, days: number[]): (rule: Rule, day: number) => boolean {
  const named = new Set(days);
  const exceptMornings = new Set(joinAtMidnight(rules).map(({ rule_id }) => rule_id));
  return (rule, day) => named.has(exceptMornings.has(rule.rule_id) ? day : day - 1) && isOn(rule, weekdayOf(day));
}

/** No run outlasts a week in which nothing applies, so the days beyond that are left out. */
function slicesOf(days: number[], start: number, end: number, cuts: number[], timeZone: TimeZone): Slice[] {
  const firstDay = dayNumber(dayOf(start, timeZone));
  const weekFrom = (day: number): number[] => Array.from({ length: DAYS.length + 1 }, (_, index) => day + index);
  const near = new Set([firstDay, ...days.filter((day) => day > firstDay)].flatMap(weekFrom));
  const midnights = new Map<number, number>();
  const midnightOf = (day: number): number => {
    if (!midnights.has(day)) midnights.set(day, fromWallClock({ date: dateOfDay(day), time: "" }, timeZone) as number);
    return midnights.get(day) as number;
  };

  const slices: Slice[] = [];
  for (const day of near) {
    const from = Math.max(start, midnightOf(day));
    if (from >= end) break;
    const until = Math.min(end, midnightOf(day + 1));
    const starts = [from, ...cuts.filter((cut) => from < cut && cut < until)];
    slices.push(...starts.map((at, index) => ({ day, start: at, end: starts[index + 1] ?? until })));
  }
  return slices;
}

/** Whether a version has a day between two times on which any of its rules applies, wherever its zones are. */
export function hasDayBetween(
  source: RuleSource,
  dates: DayList,
  start: number,
  end: number,
  clock: TimeZone,
): boolean {
  const days = daysOf(dates);
  const appliesOn = dayTest(source, days);
  return slicesOf(days, start, end, [], clock).some(({ day }) => source.rules.some((rule) => appliesOn(rule, day)));
}

/** A step's records hold nothing but its own rules, so their hours tell which of them apply on a day. */
const hoursKey = (rules: Rule[]): string => rules.map((rule) => `${rule.start_time}-${rule.end_time}`).join();

function saysTheSame(record: PolicyRecord, wanted: Rule[], { day, start }: Slice, { followsFrom }: Ground): boolean {
  const said = record.rules.filter((rule) => isOn(rule, weekdayOf(day)));
  return hoursKey(said) === hoursKey(wanted) && (start < followsFrom || zonesKey(said) === zonesKey(wanted));
}

function takesIn(run: Run, slice: Slice, rules: Rule[], wanted: Rule[]): boolean {
  const known = run.applying.get(weekdayOf(slice.day)) ?? wanted;
  const hasSameZones = run.rules === rules || zonesKey(run.rules) === zonesKey(rules);
  return run.reaches === slice.start && hasSameZones && hoursKey(known) === hoursKey(wanted);
}

function rulesOfRun({ rules, applying }: Run): Rule[] {
  return rules.flatMap((rule) => {
    const days = DAYS.filter((day) => applying.get(day)?.some(({ rule_id }) => rule_id === rule.rule_id));
    return days.length === 0 ? [] : [withoutAbsent({ ...rule, days: days.length < DAYS.length ? days : undefined })];
  });
}

/** As `stretchesOf`, for a version that applies only on named dates. A closed bay is simply left out of its records. */
export function stretchesOnDates(step: Step, dates: DayList, start: number, end: number, ground: Ground): Stretch[] {
  const { source, records } = step;
  if (!source) return [];
  const days = daysOf(dates);
  const appliesOn = dayTest(source, days);
  const overTime = rulesOverTime(source, ground);
  const edges = records.flatMap(({ period }) => [period.start, period.end]);
  const cuts = [...new Set([ground.followsFrom, ...overTime.changes, ...edges])].sort((one, other) => one - other);

  const kept: Stretch[] = [];
  const runs: Run[] = [];
  let rules = overTime.at(start);
  let rulesAt = start;
  for (const slice of slicesOf(days, start, end, cuts, ground.timeZones)) {
    if (overTime.changes.some((change) => rulesAt < change && change <= slice.start)) rules = overTime.at(slice.start);
    rulesAt = slice.start;
    const wanted = rules.filter((rule) => appliesOn(rule, slice.day));

    const record = records.find(({ period }) => period.start <= slice.start && slice.start < period.end);
    const previous = kept.at(-1);
    const goesOn = previous !== undefined && previous.kept === record && previous.end === slice.start;
    // A record that has been stopped cannot start again.
    const isRunning = record && (goesOn || slice.start === Math.max(record.period.start, start));
    if (isRunning && saysTheSame(record, wanted, slice, ground)) {
      if (goesOn) previous.end = slice.end;
      else kept.push({ step, start: slice.start, end: slice.end, kept: record });
      continue;
    }

    let run = runs.at(-1);
    if (!run || !takesIn(run, slice, rules, wanted)) {
      if (wanted.length === 0) continue;
      run = { start: slice.start, end: slice.end, reaches: slice.end, rules, applying: new Map() };
      runs.push(run);
    }
    run.applying.set(weekdayOf(slice.day), wanted);
    run.reaches = slice.end;
    if (wanted.length > 0) run.end = slice.end;
  }
  const added = runs.map((run): Stretch => ({ step, start: run.start, end: run.end, rules: rulesOfRun(run) }));
  return [...kept, ...added].sort((one, other) => one.start - other.start);
}
