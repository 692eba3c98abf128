import { effectOf } from "@/lib/mds/policy/effect";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import type { PolicyRecord, RuleSource, Step } from "./schedules";
import { openMembersAt, type Places, setsNamedBy, versionsOfPlace, withMembers } from "./sets";
import { idsInForce, nextVersions, zonesById } from "./zone-graph";

/** A time for which one record carries out a step: a published one that is kept, or a new one with these rules. */
export type Stretch = { step: Step; start: number; end: number } & (
  | { kept: PolicyRecord; rules?: undefined }
  | { kept?: undefined; rules: Rule[] }
);

export interface Ground extends Places {
  /** From this time on, a published record is kept only if it names the versions of its zones that are then in force. */
  followsFrom: number;
}

const zonesKey = (rules: Rule[]): string => rules.map(({ geographies }) => geographies.toSorted()).join(" ");

/** Rules on other zones. A rule with no zone left goes, and then permissions alone are no policy. */
function onZones(rules: Rule[], replace: (id: string) => string[]): Rule[] {
  const left = rules
    .map((rule) => ({ ...rule, geographies: [...new Set(rule.geographies.flatMap(replace))] }))
    .filter((rule) => rule.geographies.length > 0);
  const isSpent = left.length < rules.length && left.every((rule) => effectOf(rule) === "allowed");
  return isSpent ? [] : left;
}

/** A step's rules on the versions of their zones that are in force at a time, and the times at which those change. */
export function rulesOverTime(source: RuleSource, places: Places): { at: (time: number) => Rule[]; changes: number[] } {
  const versions = new Map(geographiesOf(source.rules).map((id) => [id, versionsOfPlace(places, id)]));
  // An adopted policy may name a zone that is not known here.
  const idsAt = (id: string, time: number): string[] =>
    places.zones.has(id) || places.sets.has(id) ? idsInForce(versions.get(id) ?? [], time) : [id];
  return {
    at: (time) => onZones(source.rules, (id) => idsAt(id, time)),
    changes: [...new Set([...versions.values()].flat().flatMap(({ start, end }) => [start, end]))],
  };
}

/** A draft is published as it was written, and binds so until one of its zones is replaced or one of its sets changes. */
function writtenUntil({ rules }: RuleSource, start: number, places: Places): number {
  const replacements = zonesById(places.zones, geographiesOf(rules))
    .filter((zone) => nextVersions(places.zones, zone).length > 0)
    .map(({ end }) => end);
  const changesOfSets = setsNamedBy(rules, places.sets)
    .flatMap(({ id }) => versionsOfPlace(places, id))
    .flatMap((version) => [version.start, version.end])
    .filter((date) => date > start);
  return [...replacements, ...changesOfSets].reduce((first, date) => Math.min(first, date), Infinity);
}

/** Divides the time from `start` to `end` among the records that a step needs. Where it has no zone there is none. */
export function stretchesOf(step: Step, start: number, end: number, ground: Ground): Stretch[] {
  const { followsFrom } = ground;
  const { source, records } = step;
  if (!source || (end <= start && !step.isDraft)) return [];
  const stretches: Stretch[] = [];
  let from = start;
  if (step.isDraft) {
    const replaced = writtenUntil(source, start, ground);
    from = replaced > start ? Math.min(replaced, end) : end;
    const rules = withMembers(source.rules, ground.sets, (set) => openMembersAt(ground, set, start));
    stretches.push({ step, start, end: from, rules });
  }
  const rules = rulesOverTime(source, ground);
  const dates = [from, followsFrom, ...rules.changes, ...records.flatMap(({ period }) => [period.start, period.end])];
  const cuts = [...new Set(dates)].filter((date) => from <= date && date < end).sort((a, b) => a - b);

  for (const [index, at] of cuts.entries()) {
    const until = cuts[index + 1] ?? end;
    const previous = stretches.at(-1)?.end === at ? stretches.at(-1) : undefined;
    const record = records.find(({ period }) => period.start <= at && at < period.end);
    // A record that has been stopped cannot start again.
    const isRunning = record && (previous?.kept === record || at === Math.max(record.period.start, start));
    if (isRunning && (at < followsFrom || zonesKey(record.rules) === zonesKey(rules.at(at)))) {
      if (previous?.kept === record) previous.end = until;
      else stretches.push({ step, start: at, end: until, kept: record });
      continue;
    }
    const wanted = rules.at(at);
    if (previous?.rules && zonesKey(previous.rules) === zonesKey(wanted)) previous.end = until;
    else if (wanted.length > 0) stretches.push({ step, start: at, end: until, rules: wanted });
  }
  return stretches;
}
