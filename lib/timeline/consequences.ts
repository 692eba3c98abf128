import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { listed } from "@/lib/mds/policy/phrases";
import { formatDateTime, formatEnd, formatPeriod } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import { formatCount } from "@/lib/words/units";
import type { JurisdictionState } from "./revision-changes";
import type { PolicyRecord } from "./schedules";
import type { RuleSpan, ZoneSpan } from "./spans";
import { describeRecord, type Written, writtenOf } from "./written";
import { originalId, type ZoneGraph } from "./zone-graph";

export type SubjectKind = "geography" | "policy" | "jurisdiction";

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
}

export interface Telling {
  now: number;
  timeZone: string;
  words?: Words;
  zones: ZoneGraph;
}

type Keyed = Omit<Bar, "version" | "end"> & { key: string; end: number };
type Subject = Pick<Consequence, "kind" | "id" | "name">;

const MOST_DATES_NAMED = 4;
const MINUTE = 60_000;

const VERBS: Record<SubjectKind, string> = { policy: "applies", geography: "is in force", jurisdiction: "applies" };

/** "on 3 Apr 2027", "from 3 to 5 Apr 2027", "until 9 Feb 2027, 14:00 EST" */
export function periodWords(start: number, end: number, { now, timeZone, words }: Omit<Telling, "zones">): string {
  if (start <= now) return Number.isFinite(end) ? `until ${formatEnd(end, timeZone, words)}` : "with no end";
  if (!Number.isFinite(end)) return `from ${formatDateTime(start, timeZone, words)}, with no end`;
  const period = formatPeriod(start, end, timeZone, words);
  return `${period.includes(" to ") ? "from" : "on"} ${period}`;
}

function periodsWords(bars: Keyed[], telling: Telling): string {
  if (bars.length <= MOST_DATES_NAMED) return listed(bars.map(({ start, end }) => periodWords(start, end, telling)));
  const [first, last] = [bars[0], bars.at(-1)] as [Keyed, Keyed];
  const when = ({ start, end }: Keyed): string => periodWords(start, end, telling);
  return `on ${bars.length} dates, the first ${when(first)} and the last ${when(last)}`;
}

function consequenceOf(subject: Subject, before: Keyed[], after: Keyed[], telling: Telling): Consequence {
  const keys = [...new Set([...after, ...before].map(({ key }) => key))];
  const byKey = (bars: Keyed[]): Keyed[][] =>
    [...new Set(bars.map(({ key }) => key))].map((key) => bars.filter((bar) => bar.key === key));
  const labels = keys.map((key) => [...after, ...before].find((bar) => bar.key === key)?.label);
  const title = ({ label, detail }: Keyed): string => {
    const isAmbiguous = labels.filter((other) => other === label).length > 1 && detail;
    return `${subject.kind === "geography" ? "The zone " : ""}“${label}”${isAmbiguous ? ` (${detail.replace(/\.$/, "").replace(/^(On|As) /, (word) => word.toLowerCase())})` : ""}`;
  };
  const overlaps = (one: Keyed, other: Keyed): boolean =>
    one.key === other.key && one.start < other.end && other.start < one.end;
  const isSame = (one: Keyed, other: Keyed): boolean =>
    overlaps(one, other) && one.start === other.start && one.end === other.end;
  const lost = before.filter((bar) => !after.some((other) => overlaps(bar, other)));
  // Of a long list of dates, only those that change are spelled out.
  const isNews = (bar: Keyed): boolean =>
    after.length <= MOST_DATES_NAMED || !before.some((other) => isSame(bar, other));
  // Two changes made moments apart leave a version that would apply "from 16:07 to 16:07".
  const isFleeting = ({ start, end }: Keyed): boolean =>
    start > telling.now &&
    Math.floor(start / MINUTE) === Math.floor(end / MINUTE) &&
    after.some((next) => next.start === end);
  const told = after.filter((bar) => isNews(bar) && !isFleeting(bar));
  const sentences = [
    ...byKey(lost).map((bars) => {
      const first = bars[0] as Keyed;
      if (first.start <= telling.now) return `${title(first)} stops now.`;
      return `${title(first)} no longer ${subject.kind === "geography" ? "takes effect" : "applies"} ${periodsWords(bars, telling).replace(", with no end", "")}.`;
    }),
    ...byKey(told).map((bars) => `${title(bars[0] as Keyed)} ${VERBS[subject.kind]} ${periodsWords(bars, telling)}.`),
  ];
  const toBar = ({ key, end, ...bar }: Keyed): Bar => ({
    ...bar,
    version: keys.indexOf(key),
    end: Number.isFinite(end) ? end : null,
  });
  return { ...subject, before: before.map(toBar), after: after.map(toBar), sentences };
}

export function ruleConsequence(id: string, before: RuleSpan[], after: RuleSpan[], telling: Telling): Consequence {
  const zoneName = (zone: string): string => telling.zones.get(zone)?.name ?? "an unknown zone";
  const sized = ({ name, size }: Written["sets"][number]): string => `the ${formatCount(size, "zone")} of ${name}`;
  const spans = [...before, ...after];
  const isOfSets = spans.some(({ policy }) => writtenOf(policy));
  // It names the zones one by one, and a version for their set is about to take over.
  const isOutgoing = (policy: PolicyRecord): boolean =>
    isOfSets && !writtenOf(policy) && policy.period.start <= telling.now;
  const compared = spans.filter(({ policy }) => !isOutgoing(policy));
  // By id, since a set may have been renamed between two versions.
  const sayTheSame =
    new Set(compared.map(({ policy }) => describeRecord(policy, zoneName, (set) => set.id).join())).size === 1;
  const detailOf = (policy: PolicyRecord): string => {
    if (isOutgoing(policy)) return "As it stands.";
    const sets = sayTheSame && writtenOf(policy)?.sets;
    return sets ? `On ${listed(sets.map(sized))}.` : describeRecord(policy, zoneName, sized, telling.words).join(" ");
  };
  const toKeyed = ({ policy, key, start, end }: RuleSpan): Keyed => {
    const detail = detailOf(policy);
    // The dates of a series are separate steps that say the same.
    const ground = key.slice(key.indexOf(" "));
    return { key: `${policy.name} ${detail} ${ground}`, label: policy.name, detail, start, end };
  };
  const name = (after[0] ?? before[0])?.policy.name ?? "";
  const [old, next] = [before.map(toKeyed), after.map(toKeyed)];
  for (const bar of next) {
    const isRedrawn = (other: Keyed): boolean =>
      other.label === bar.label && other.detail === bar.detail && other.key !== bar.key;
    const earlier = [...old, ...next].find((other) => other.key === bar.key || isRedrawn(other));
    if (earlier?.key !== bar.key) {
      const detail = isOfSets
        ? `${bar.detail?.replace(/\.$/, "")}, after a change to them.`
        : "On its zone's new version.";
      for (const same of [...old, ...next]) if (same.key === bar.key) same.detail = detail;
    }
  }
  return consequenceOf({ kind: "policy", id, name }, old, next, telling);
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
      `They are now told that it stops on ${formatDateTime(stops, telling.timeZone, telling.words)}.`,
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
      const [start, end] = [at, states[index + 1]?.at ?? Infinity].map((date) => Math.ceil(date / 1000) * 1000) as [
        number,
        number,
      ];
      const last = bars.at(-1);
      const detail = boundary ? `Boundary: ${boundary.name}` : "No boundary";
      if (last?.key === key && last.end === start) last.end = end;
      else bars.push({ key, label: jurisdictionName(body), detail, start, end });
    }
    return bars;
  };
  const [old, next] = [toKeyed(before), toKeyed(after)];
  return consequenceOf({ kind: "jurisdiction", id, name: (next[0] ?? old[0])?.label ?? "" }, old, next, telling);
}
