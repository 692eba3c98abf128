import { MINUTE } from "@/lib/clock";
import { groupBy } from "@/lib/group-by";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { listed } from "@/lib/mds/policy/phrases";
import { endingWords, formatDateTime, formatEnd, formatPeriod } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import { TIME_ZONE_ID, type TimeZone, type TimeZoneRevision } from "@/lib/words/time-zones";
import { formatCount } from "@/lib/words/units";
import { type GroundChange, groundChanges, groundWords } from "./ground-changes";
import { dateOrNull } from "./parts";
import type { JurisdictionState } from "./revision-changes";
import type { PolicyRecord } from "./schedules";
import type { RuleSpan, ZoneSpan } from "./spans";
import { describeRecord, namesSets, type Written, writtenOf } from "./written";
import { originalId, type ZoneGraph } from "./zone-graph";

export type SubjectKind = "geography" | "policy" | "jurisdiction" | "time-zone";

/** One bar of a drawn timeline. */
export interface Bar {
  /** Equal for bars of the same version. */
  version: number;
  label: string;
  /** What tells it from the other versions, such as its rules in words. */
  detail?: string;
  start: number;
  end: number | null;
}

/** What a plan does to one rule, zone or jurisdiction. */
export interface Consequence {
  kind: SubjectKind;
  id: string;
  name: string;
  before: Bar[];
  after: Bar[];
  /** What will apply from when to when, and what no longer will. */
  sentences: string[];
  /** Where all that happens to a rule is a change of its sets' zones: "12 bays added, 3 moved, 2 removed". */
  ofSet?: string;
}

export interface Telling {
  now: number;
  timeZone: TimeZone;
  words?: Words;
  zones: ZoneGraph;
}

type Keyed = Omit<Bar, "version" | "end"> & { key: string; end: number; onDates?: string };
type Heading = Pick<Consequence, "kind" | "id" | "name">;

const MOST_DATES_NAMED = 4;

const ARTICLES: Partial<Record<SubjectKind, string>> = { geography: "The zone ", "time-zone": "The time zone " };
const VERBS: Record<SubjectKind, string> = {
  policy: "applies",
  geography: "is in force",
  jurisdiction: "applies",
  "time-zone": "applies",
};

/** "on 3 Apr 2027", "from 3 to 5 Apr 2027", "until 9 Feb 2027, 14:00 EST" */
export function periodWords(start: number, end: number, { now, timeZone, words }: Omit<Telling, "zones">): string {
  if (start <= now) return Number.isFinite(end) ? `until ${formatEnd(end, timeZone, words)}` : "with no end";
  if (!Number.isFinite(end)) return `from ${formatDateTime(start, timeZone, words)}, with no end`;
  return spanWords(start, end, { timeZone, words });
}

/** "on 3 Apr 2027", "from 3 Apr 2027, 19:00 EDT to midnight" */
export function spanWords(
  start: number,
  end: number,
  { timeZone, words }: Pick<Telling, "timeZone" | "words">,
): string {
  const period = formatPeriod(start, end, timeZone, words);
  return `${/ (to|through) /.test(period) ? "from" : "on"} ${period}`;
}

function periodsWords(bars: Keyed[], telling: Telling): string {
  const first = bars[0] as Keyed;
  const named = first.onDates ? `on ${first.onDates} ` : "";
  if (bars.length <= MOST_DATES_NAMED)
    return named + listed(bars.map(({ start, end }) => periodWords(start, end, telling)));
  const last = bars.at(-1) as Keyed;
  const when = ({ start, end }: Keyed): string => periodWords(start, end, telling);
  // The bars of named dates are records, which run over weekends, so their number is no count of anything on the street.
  if (named) return `${named}first ${when(first)}, and last ${when(last)}`;
  return `on ${bars.length} dates, the first ${when(first)} and the last ${when(last)}`;
}

function consequenceOf(subject: Heading, before: Keyed[], after: Keyed[], telling: Telling): Consequence {
  const keys = [...new Set([...after, ...before].map(({ key }) => key))];
  const byKey = (bars: Keyed[]): [Keyed, ...Keyed[]][] => [...groupBy(bars, ({ key }) => key).values()];
  const labels = keys.map((key) => [...after, ...before].find((bar) => bar.key === key)?.label);
  const title = ({ label, detail }: Keyed): string => {
    const isAmbiguous = labels.filter((other) => other === label).length > 1 && detail;
    return `${ARTICLES[subject.kind] ?? ""}“${label}”${isAmbiguous ? ` (${detail.replace(/\.$/, "").replace(/^(On|As) /, (word) => word.toLowerCase())})` : ""}`;
  };
  const overlaps = (one: Keyed, other: Keyed): boolean =>
    one.key === other.key && one.start < other.end && other.start < one.end;
  const isSame = (one: Keyed, other: Keyed): boolean =>
    overlaps(one, other) && one.start === other.start && one.end === other.end;
  const lost = before.filter((bar) => !after.some((other) => overlaps(bar, other)));
  // Of a long list of dates, only those that change are spelled out.
  const isNews = (bar: Keyed): boolean =>
    after.length <= MOST_DATES_NAMED || !before.some((other) => isSame(bar, other));
  // Two changes made moments apart leave a version that applies for only a few seconds.
  const isFleeting = ({ start, end }: Keyed): boolean =>
    start > telling.now &&
    Math.floor(start / MINUTE) === Math.floor(end / MINUTE) &&
    after.some((next) => next.start === end);
  const told = after.filter((bar) => isNews(bar) && !isFleeting(bar));
  const sentences = [
    ...byKey(lost).map((bars) => {
      const [first] = bars;
      if (first.start <= telling.now) return `${title(first)} stops now.`;
      return `${title(first)} no longer ${subject.kind === "geography" ? "takes effect" : "applies"} ${periodsWords(bars, telling).replace(", with no end", "")}.`;
    }),
    ...byKey(told).map((bars) => `${title(bars[0])} ${VERBS[subject.kind]} ${periodsWords(bars, telling)}.`),
  ];
  const toBar = ({ key, end, onDates: _onDates, ...bar }: Keyed): Bar => ({
    ...bar,
    version: keys.indexOf(key),
    end: dateOrNull(end),
  });
  return { ...subject, before: before.map(toBar), after: after.map(toBar), sentences };
}

export function ruleConsequence(id: string, before: RuleSpan[], after: RuleSpan[], telling: Telling): Consequence {
  const zoneName = (zone: string): string => telling.zones.get(zone)?.name ?? "an unknown zone";
  const sized = ({ name, size }: Written["sets"][number]): string =>
    `the ${formatCount(size, "zone", "zones", telling.words)} of ${name}`;
  const spans = [...before, ...after];
  const isOfSets = spans.some(({ policy }) => namesSets(policy));
  // It names the zones one by one, and a version for their set is about to take over.
  const isOutgoing = (policy: PolicyRecord): boolean =>
    isOfSets && !namesSets(policy) && policy.period.start <= telling.now;
  const compared = spans.filter(({ policy }) => !isOutgoing(policy));
  // By id, since a set may have been renamed between two versions.
  const sayTheSame =
    new Set(compared.map(({ policy }) => describeRecord(policy, zoneName, (set) => set.id).join())).size === 1;
  const detailOf = (policy: PolicyRecord): string => {
    if (isOutgoing(policy)) return "As it stands.";
    const sets = sayTheSame && namesSets(policy) && writtenOf(policy)?.sets;
    return sets ? `On ${listed(sets.map(sized))}.` : describeRecord(policy, zoneName, sized, telling.words).join(" ");
  };
  const toKeyed = ({ policy, key, start, end }: RuleSpan): Keyed => {
    const detail = detailOf(policy);
    // The dates of a series are separate steps that say the same.
    const ground = key.slice(key.indexOf(" "));
    return {
      key: `${policy.name} ${detail} ${ground}`,
      label: policy.name,
      detail,
      start,
      end,
      onDates: writtenOf(policy)?.dates?.name,
    };
  };
  const name = (after[0] ?? before[0])?.policy.name ?? "";
  const old = before.map(toKeyed);
  const next = after.map(toKeyed);
  // Bars that differ only in their ground are told apart by how it differs from that of the one before.
  const bars = [...old, ...next];
  const details = new Map<string, string>();
  for (const [index, bar] of next.entries()) {
    const readsAlike = (other: Keyed): boolean => other.label === bar.label && other.detail === bar.detail;
    if (details.has(bar.key) || bars.find(readsAlike)?.key === bar.key) continue;
    const span = after[index] as RuleSpan;
    const earlier =
      after.findLast((_, at) => at < index && next[at]?.key !== bar.key) ?? before[old.findIndex(readsAlike)];
    const change = isOfSets && earlier && groundWords([earlier], [span], telling.zones, telling.words);
    details.set(bar.key, change ? `With ${change}.` : "On its zone's new version.");
  }
  for (const bar of bars) bar.detail = details.get(bar.key) ?? bar.detail;

  const consequence = consequenceOf({ kind: "policy", id, name }, old, next, telling);
  const isOneRule = spans.every(({ policy }) => policy.name === name && namesSets(policy));
  const changes = isOneRule && sayTheSame ? groundChanges(before, after, telling) : [];
  if (changes.length === 0) return consequence;
  const sentenceOf = ({ words, start, end }: GroundChange): string =>
    `“${name}”: ${words}, ${periodWords(start, end, telling).replace(", with no end", "")}.`;
  return {
    ...consequence,
    sentences: changes.map(sentenceOf),
    ofSet: changes.length === 1 ? changes[0]?.words : undefined,
  };
}

/** For a policy that staff stopped, and that providers learn only now is to stop. The bars show what they are told. */
export function correctionConsequence(policy: PolicyRecord, stops: number, telling: Telling): Consequence {
  const { policy_id: id, name, period } = policy;
  const bar = (end: number): Keyed => ({ key: id, label: name, start: period.start, end });
  const told = periodWords(period.start, period.wireEnd, telling);
  return {
    ...consequenceOf({ kind: "policy", id, name }, [bar(period.wireEnd)], [bar(stops)], telling),
    sentences: [
      `Providers were told that “${name}” applies ${told}, which is longer than was meant.`,
      `They are now told that it stops ${endingWords(stops, telling.timeZone, telling.words)}.`,
    ],
  };
}

export function zoneConsequence(before: ZoneSpan[], after: ZoneSpan[], telling: Telling): Consequence {
  const all = [...before, ...after];
  const versions = [...new Set(all.map(({ zone }) => originalId(zone)))];
  const ordinal = (key: string): string | undefined => {
    const index = versions.indexOf(key);
    if (versions.length < 2) return undefined;
    if (index === 0 && (all[0] as ZoneSpan).start <= telling.now) return "Today's version";
    return before.some(({ zone }) => originalId(zone) === key) ? "The planned version" : "The new version";
  };
  const toKeyed = ({ zone, start, end }: ZoneSpan): Keyed => {
    const key = originalId(zone);
    return { key, label: zone.name, detail: ordinal(key), start, end };
  };
  const { id, name } = (all[0] as ZoneSpan).zone;
  return consequenceOf({ kind: "geography", id, name }, before.map(toKeyed), after.map(toKeyed), telling);
}

const toWholeSecond = (date: number): number => Math.ceil(date / 1000) * 1000;

export function jurisdictionConsequence(
  id: string,
  before: JurisdictionState[],
  after: JurisdictionState[],
  telling: Telling,
): Consequence {
  const toKeyed = (states: JurisdictionState[]): Keyed[] => {
    const bars: Keyed[] = [];
    for (const [index, { at, body }] of states.entries()) {
      if (!body) continue;
      const boundary = telling.zones.get(body.geography_id ?? "");
      const key = JSON.stringify([body.agency_name, body.description, body.mode_ids, boundary && originalId(boundary)]);
      // A revision that stands in for another is dated a moment before it.
      const start = toWholeSecond(at);
      const end = toWholeSecond(states[index + 1]?.at ?? Infinity);
      const last = bars.at(-1);
      const detail = boundary ? `Boundary: ${boundary.name}` : "No boundary";
      if (last?.key === key && last.end === start) last.end = end;
      else bars.push({ key, label: jurisdictionName(body), detail, start, end });
    }
    return bars;
  };
  const old = toKeyed(before);
  const next = toKeyed(after);
  return consequenceOf({ kind: "jurisdiction", id, name: (next[0] ?? old[0])?.label ?? "" }, old, next, telling);
}

type TimeZoneChange = Pick<TimeZoneRevision, "at" | "timeZone">;

export function timeZoneConsequence(
  present: string,
  before: TimeZoneChange[],
  after: TimeZoneChange[],
  telling: Telling,
): Consequence {
  const toKeyed = (changes: TimeZoneChange[]): Keyed[] =>
    [{ at: 0, timeZone: present }, ...changes].map(({ at, timeZone }, index) => {
      return { key: timeZone, label: timeZone, start: at, end: changes[index]?.at ?? Infinity };
    });
  const subject = { kind: "time-zone", id: TIME_ZONE_ID, name: "Time zone" } as const;
  const consequence = consequenceOf(subject, toKeyed(before), toKeyed(after), telling);
  if (after.length > 0)
    consequence.sentences.push("The days and hours of every rule are read in the time zone that applies then.");
  return consequence;
}
