import { effectOf } from "@/lib/mds/policy/effect";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import type { TimeZone } from "@/lib/words/time-zones";
import { type Outlines, placesNamedBy } from "./bay-rules";
import type { NamedDatesById } from "./named-dates";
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
  outlines: Outlines;
  namedDates: NamedDatesById;
  timeZones: TimeZone;
}

export const zonesKey = (rules: Rule[]): string => rules.map(({ geographies }) => geographies.toSorted()).join(" ");

/** Rules on other zones. A rule with no zone left goes, and then permissions alone are no policy. */
function onZones(rules: Rule[], replace: (id: string) => string[]): Rule[] {
  const left = rules
    .map((rule) => ({ ...rule, geographies: [...new Set(rule.geographies.flatMap(replace))] }))
    .filter((rule) => rule.geographies.length > 0);
  const isSpent = left.length < rules.length && left.every((rule) => effectOf(rule) === "allowed");
  return isSpent ? [] : left;
}

/** A step's rules on the versions of their zones that are in force at a time, and the times at which those change. */
interface RulesOverTime {
  at: (time: number) => Rule[];
  changes: number[];
}

export function rulesOverTime(source: RuleSource, places: Places): RulesOverTime {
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
  const places = placesNamedBy(source.rules, ground, ground.outlines);
  let from = start;
  if (step.isDraft) {
    const first = stretchAsWritten(source, { start, end }, ground, places);
    stretches.push({ step, ...first });
    from = first.end;
  }
  const rules = rulesOverTime(source, places);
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
  const hasCopies = places !== ground && leavesOutClosedBays(step, start, rules, rulesOverTime(source, ground));
  return hasCopies ? withoutCopies(stretches) : stretches;
}

/** Whether a step has a record ahead that leaves out a closed bay, which it could name. */
function leavesOutClosedBays({ records }: Step, from: number, named: RulesOverTime, open: RulesOverTime): boolean {
  return records.some(({ period, rules }) => {
    const at = Math.max(period.start, from);
    if (at >= period.end) return false;
    const known = new Set(geographiesOf([...rules, ...open.at(at)]));
    return geographiesOf(named.at(at)).some((id) => !known.has(id));
  });
}

/**
 * A draft's own record. It names closed bays, as `named` does, only if its zones are in force all the while: it binds
 * on them even where they are not, and nothing is known of which bays they then hold.
 */
function stretchAsWritten(
  source: RuleSource,
  { start, end }: { start: number; end: number },
  open: Places,
  named: Places,
): { start: number; end: number; rules: Rule[] } {
  const endAmong = (places: Places): number => {
    const replaced = writtenUntil(source, start, places);
    return replaced > start ? Math.min(replaced, end) : end;
  };
  const until = endAmong(open);
  const isOnZonesInForce = zonesById(open.zones, geographiesOf(source.rules)).every(
    (zone) => zone.start <= start && until <= zone.end,
  );
  const places = isOnZonesInForce ? named : open;
  const rules = withMembers(source.rules, places.sets, (set) => openMembersAt(places, set, start));
  return { start, end: Math.min(until, endAmong(places)), rules };
}

/**
 * Earlier releases published the bays again after each closure. A new record takes in the neighbours that name the
 * same zones, or it would only fill the gaps between those copies with more.
 */
function withoutCopies(stretches: Stretch[]): Stretch[] {
  const keyOf = (stretch: Stretch): string => zonesKey(stretch.kept ? stretch.kept.rules : stretch.rules);
  const runs: Stretch[][] = [];
  for (const stretch of stretches) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    if (last?.end === stretch.start && keyOf(last) === keyOf(stretch)) run.push(stretch);
    else runs.push([stretch]);
  }
  return runs.flatMap((run) => {
    const added = run.find(({ rules }) => rules);
    return added ? [{ ...added, start: (run[0] as Stretch).start, end: (run.at(-1) as Stretch).end }] : run;
  });
}
